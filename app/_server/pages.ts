import type { Metadata } from "next";
import { headers } from "next/headers";
import { forbidden, notFound, redirect } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import { createElement, type ReactNode } from "react";
import type { I18n } from "@/components/hooks/use-i18n";
import { TooManyTries } from "@/components/shell/too-many-tries";
import { formatterFor } from "@/lib/i18n/format";
import { localePath, withoutLocale } from "@/lib/i18n/locales";
import type { Actor } from "@/lib/platform/actors";
import { type Context, requireActor } from "@/lib/platform/context";
import { isAppError } from "@/lib/platform/errors";
import { pageNumber, publicCode } from "@/lib/platform/fields";
import { requestContext } from "./context";
import { NEXT_STEPS } from "./destination";
import { PATH_HEADER } from "./page-headers";

export type Query = Record<string, string | string[] | undefined>;
type Params = Record<string, string | undefined>;
type RouteProps = { params: Promise<Params>; searchParams?: Promise<Query>; children?: ReactNode };

/** What a page or layout is given. `code` is its [code] segment, and `page` its ?page. */
export type View<A extends Actor> = I18n & {
  ctx: Context<A>;
  code: string;
  params: Params;
  query: Query;
  page: number;
  children: ReactNode;
};
type Render<A extends Actor> = (view: View<A>) => ReactNode | Promise<ReactNode>;

export async function getI18n(): Promise<I18n> {
  const [locale, t] = await Promise.all([getLocale(), getTranslations()]);
  return { locale, t, f: formatterFor(locale) };
}

async function signInFirst(screen: string): Promise<never> {
  const here = withoutLocale((await headers()).get(PATH_HEADER) ?? "/");
  redirect(localePath(await getLocale(), `${screen}?${new URLSearchParams({ next: here })}`));
}

/** Gives `render` its context, and turns what lib/ refuses into the right screen. */
export function publicPage<Result = ReactNode>(render: (view: View<Actor>) => Result | Promise<Result>) {
  return async (props: RouteProps): Promise<Result> => {
    const [ctx, i18n, params, query = {}] = await Promise.all([
      requestContext(),
      getI18n(),
      props.params,
      props.searchParams,
    ]);
    const { code = "" } = params;
    if (code && !publicCode.safeParse(code).success) notFound();

    try {
      return await render({
        ...i18n,
        ctx,
        code,
        params,
        query,
        page: pageNumber.parse(query.page),
        children: props.children,
      });
    } catch (error) {
      const { kind } = ctx.actor;
      if (isAppError(error, "not_found") || isAppError(error, "service_unavailable")) notFound();
      if (isAppError(error, "unauthenticated")) await signInFirst("/login");
      if (isAppError(error, "forbidden"))
        await (kind === "newcomer" || kind === "challenged" || kind === "returning"
          ? signInFirst(NEXT_STEPS[kind])
          : forbidden());
      throw error;
    }
  };
}

function pageFor<Kind extends Actor["kind"]>(...kinds: Kind[]) {
  return (render: Render<Extract<Actor, { kind: Kind }>>) =>
    publicPage<ReactNode>(async ({ ctx, ...view }) => {
      requireActor(ctx, ...kinds);
      try {
        return await render({ ...view, ctx });
      } catch (error) {
        if (!isAppError(error, "rate_limited")) throw error;
        return createElement(TooManyTries, { minutes: Number(error.details.minutes) });
      }
    });
}

export const familyPage = pageFor("family");
export const askerPage = pageFor("family", "newcomer");
export const nursePage = pageFor("nurse");
export const staffPage = pageFor("staff");
export const factorHolderPage = pageFor("staff", "challenged");
export const partnerPage = pageFor("partner");

/** A page's `generateMetadata`, when all it has is a title. */
export function titled(title: (t: I18n["t"]) => string): () => Promise<Metadata> {
  return async () => ({ title: title(await getTranslations()) });
}
