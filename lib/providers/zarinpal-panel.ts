import { addMinutes, addSeconds } from "date-fns";
import { eq } from "drizzle-orm";
import * as z from "zod";
import { exclusively, only } from "@/db/client";
import { paymentGateways } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { callProvider, fetchReply } from "./http";
import type { Gateway } from "./payment-provider";

// The GraphQL API behind ZarinPal's merchant panel, which has a sign-in of its own.

const settings = z.object({ refundUrl: z.url(), terminalId: z.string(), accessToken: z.string() });
const renewable = z.object({
  refundUrl: z.url(),
  clientId: z.string(),
  clientSecret: z.string(),
  refreshToken: z.string(),
});
const granted = z.object({ access_token: z.string(), refresh_token: z.string(), expires_in: z.int().positive() });
const failure = z.object({ errors: z.array(z.object({ message: z.string() })).min(1) });

const RETRY_MINUTES = 60;

export const canRenewToken = (config: Record<string, string>) => renewable.safeParse(config).success;

/**
 * Swaps the gateway's tokens for new ones, unless someone has since `stale` was read: a refresh token works once.
 * Returns the access token that is now stored, or why there is no new one.
 */
export function renewToken(ctx: Context, stale: Gateway): Promise<{ token: string } | "refused" | "unanswered"> {
  const itself = eq(paymentGateways.id, stale.id);
  const current = async () => only(await ctx.db.select().from(paymentGateways).where(itself)).configJson;

  return exclusively(ctx.runtime.pool, `gateway-token:${stale.id}`, async () => {
    const config = await current();
    if (config.accessToken && config.accessToken !== stale.configJson.accessToken) return { token: config.accessToken };
    const account = renewable.safeParse(config).data;
    if (!account) return "refused";

    const { status = 500, body } = await fetchReply(ctx, {
      name: "zarinpal.token",
      url: `${account.refundUrl}/api/oauth/token`,
      json: {
        grant_type: "refresh_token",
        client_id: account.clientId,
        client_secret: account.clientSecret,
        refresh_token: account.refreshToken,
        scope: "*",
      },
    });
    const tokens = granted.safeParse(body).data;
    const changes = tokens
      ? {
          configJson: { ...(await current()), accessToken: tokens.access_token, refreshToken: tokens.refresh_token },
          // Half way through its life, which leaves a week to mend whatever stops it.
          tokenRenewsAt: addSeconds(ctx.now, tokens.expires_in / 2),
        }
      : { tokenRenewsAt: addMinutes(ctx.now, RETRY_MINUTES) };
    await ctx.db.update(paymentGateways).set(changes).where(itself);
    if (tokens) return { token: tokens.access_token };
    return status < 500 ? "refused" : "unanswered";
  });
}

/** Neither `data` nor `errors` means that no answer came. */
type Answer<Data> = { data?: Data; errors?: string[] };

export type Panel = <Shape extends z.ZodType>(
  name: string,
  query: string,
  variables: object,
  shape: Shape,
) => Promise<Answer<z.output<Shape>>>;

/** Null for a gateway that has no terminal id or token. Each query is given `$terminal_id`. */
export function panelOf(ctx: Context, gateway: Gateway): Panel | null {
  const account = settings.safeParse(gateway.configJson).data;
  if (!account) return null;
  let token = account.accessToken;

  const ask: Panel = async (name, query, variables, shape) => {
    const answer = await callProvider(ctx, {
      name: `zarinpal.${name}`,
      url: `${account.refundUrl}/api/v4/graphql/`,
      token,
      json: {
        query,
        variables: { ...(query.includes("$terminal_id") && { terminal_id: account.terminalId }), ...variables },
      },
      distrustsServerErrors: true,
    });
    const errors = failure.safeParse(answer).data?.errors.map(({ message }) => message);
    return { data: shape.safeParse(Object(answer).data).data, errors };
  };

  return async (...call) => {
    const answer = await ask(...call);
    if (!answer.errors?.every((message) => /unauthenticated/i.test(message))) return answer;
    const renewed = await renewToken(ctx, gateway);
    if (typeof renewed === "string") return renewed === "refused" ? answer : {};
    token = renewed.token;
    return ask(...call);
  };
}
