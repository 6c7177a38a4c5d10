import * as z from "zod";
import type { Context } from "@/lib/platform/context";
import { callProvider } from "./http";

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

const tokens = new Map<string, string>();

async function signIn(ctx: Context, { name, baseUrl, apiKey, secretKey }: JibitService) {
  const url = `${baseUrl}/tokens/generate`;
  const answer = await callProvider(ctx, { name: `${name}.token`, url, json: { apiKey, secretKey } });
  return tokenReply.safeParse(answer).data?.accessToken;
}

/** Calls with the remembered token, and signs in again, once, if Jibit no longer takes it. */
export async function callJibit(ctx: Context, service: JibitService, path: string, json?: unknown): Promise<unknown> {
  const name = `${service.name}${path.replace(/\?.*/, "")}`;
  const call = (token: string) =>
    callProvider(ctx, { name, url: service.baseUrl + path, token, json, headers: { "X-TRACK-ID": ctx.requestId } });

  const remembered = tokens.get(service.baseUrl);
  if (remembered) {
    const answer = await call(remembered);
    if (jibitErrorOf(answer) !== "forbidden") return answer;
  }

  const fresh = await signIn(ctx, service);
  if (!fresh) return undefined;
  tokens.set(service.baseUrl, fresh);
  return call(fresh);
}
