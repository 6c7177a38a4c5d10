import * as z from "zod";
import type { SmsTokens } from "@/db/schema";
import { localMobile } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { callProvider, type Refused, refused, UNKNOWN, type Unknown } from "./http";

/** Kavenegar's answer for a template that is missing, or not yet approved. */
export const NO_SUCH_TEMPLATE = "424";

/** Refusals of the message itself, which would be the same on any later day. */
export const FINAL_REFUSALS = ["411", "422", NO_SUCH_TEMPLATE, "431", "432"];

/** Kavenegar takes letters and digits only, so a code goes without its hyphen. */
export const asToken = (text: string) => text.replace(/[^\p{L}\p{Nd}]/gu, "");

/** `token10` may also hold five spaces, and `token20` eight. */
function asWords(text: string, spaces: number): string {
  return (text.match(/[\p{L}\p{Nd}]+/gu) ?? []).slice(0, spaces + 1).join(" ");
}

const reply = z.object({ return: z.object({ status: z.number() }) });

/** `accepted` means queued by Kavenegar, not delivered. */
export type Sent = { outcome: "accepted" } | Refused | Unknown;

async function ask(ctx: Context, name: string, path: string, form: Record<string, string>): Promise<Sent> {
  const { KAVENEGAR_URL, KAVENEGAR_API_KEY } = ctx.runtime.env;
  const url = `${KAVENEGAR_URL}/v1/${encodeURIComponent(KAVENEGAR_API_KEY)}/${path}.json`;
  const status = reply.safeParse(await callProvider(ctx, { name: `kavenegar.${name}`, url, form })).data?.return.status;
  if (status === undefined) return UNKNOWN;
  if (status === 200) return { outcome: "accepted" };
  ctx.log.warn({ status, template: form.template }, "Kavenegar refused a message");
  return refused(status);
}

export function sendSms(
  ctx: Context,
  message: { to: string; template: string; token: string } & SmsTokens,
): Promise<Sent> {
  const { to, template, token, token2, token3, token10, token20 } = message;
  return ask(ctx, "lookup", "verify/lookup", {
    receptor: localMobile(to),
    template,
    type: "sms",
    token: asToken(token),
    ...(token2 && { token2: asToken(token2) }),
    ...(token3 && { token3: asToken(token3) }),
    ...(token10 && { token10: asWords(token10, 5) }),
    ...(token20 && { token20: asWords(token20, 8) }),
  });
}

/** Reads the words aloud, and needs no template. Asking again under the same `id` does not ring again. */
export function placeCall(ctx: Context, { to, words, id }: { to: string; words: string; id: string }): Promise<Sent> {
  return ask(ctx, "call", "call/maketts", { receptor: localMobile(to), message: words, localid: id });
}
