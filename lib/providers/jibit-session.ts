import { addHours } from "date-fns";
import * as z from "zod";
import type { Context } from "@/lib/platform/context";
import { callProvider, fetchReply, type Reply } from "./http";

/** Jibit's services share a sign-in scheme, each with keys of its own. */
export type JibitService = { name: string; baseUrl: string; apiKey: string; secretKey: string };

const tokenReply = z.object({ accessToken: z.string() });

const failure = z.union([
  z.object({ code: z.string() }).transform(({ code }) => code),
  z
    .object({ errors: z.tuple([z.object({ code: z.string() })], z.unknown()) })
    .transform(({ errors }) => errors[0].code),
]);

export function jibitErrorOf(answer: unknown): string | undefined {
  return failure.safeParse(answer).data;
}

/** A token lasts 24 hours. */
const RENEW_AFTER_HOURS = 23;
const tokens = new Map<string, { token: string; renewAt: Date }>();

const isTokenRefused = ({ status, body }: Reply) =>
  status === 401 || status === 403 || jibitErrorOf(body) === "forbidden";

async function signIn(ctx: Context, { name, baseUrl, apiKey, secretKey }: JibitService) {
  const url = `${baseUrl}/tokens/generate`;
  const answer = await callProvider(ctx, { name: `${name}.token`, url, json: { apiKey, secretKey } });
  return tokenReply.safeParse(answer).data?.accessToken;
}

/** Calls with the remembered token, and signs in again, once, if it is old or Jibit no longer takes it. */
export async function callJibit(ctx: Context, service: JibitService, path: string, json?: unknown): Promise<Reply> {
  const name = `${service.name}${path.replace(/\?.*/, "")}`;
  const call = (token: string) =>
    fetchReply(ctx, { name, url: service.baseUrl + path, token, json, headers: { "X-TRACK-ID": ctx.requestId } });

  const remembered = tokens.get(service.baseUrl);
  if (remembered && ctx.now < remembered.renewAt) {
    const reply = await call(remembered.token);
    if (!isTokenRefused(reply)) return reply;
  }

  const token = await signIn(ctx, service);
  if (!token) return {};
  tokens.set(service.baseUrl, { token, renewAt: addHours(ctx.now, RENEW_AFTER_HOURS) });
  return call(token);
}
