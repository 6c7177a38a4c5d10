import NextLink from "next/link";
import { useLocale } from "next-intl";
import type { ComponentProps } from "react";
import { localePath } from "@/lib/i18n/locales";
import { Navigating } from "./navigating";

export type LinkProps = Omit<ComponentProps<typeof NextLink>, "href"> & { href: string };

/** Takes a path without its language. Nothing is prefetched: pages are personal, and mobile data is paid for. */
export function Link({ href, children, ...props }: LinkProps) {
  return (
    <NextLink href={localePath(useLocale(), href)} prefetch={false} {...props}>
      {children}
      <Navigating />
    </NextLink>
  );
}

type QueryValue = string | number | undefined | null;

/** A path with those of `query`'s values that are set. */
export function withQuery(path: string, query: Record<string, QueryValue | QueryValue[]>): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => (value ? [[name, String(value)]] : [])),
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

export const TEXT_LINK = "text-primary underline underline-offset-4";
