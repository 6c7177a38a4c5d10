import * as z from "zod";
import { localMobile } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { callProvider, type Refused, refused, UNKNOWN, type Unknown } from "./http";

/** The operator creates these in Kavenegar's panel; docs/providers.md has their wording. */
export type SmsTemplate =
  | "balinyaarOtp"
  | "balinyaarNewRequest"
  | "balinyaarRequestAccepted"
  | "balinyaarNurseLate"
  | "balinyaarVisitCancelled"
  | "balinyaarVisitMissed"
  | "balinyaarIsNurseThere"
  | "balinyaarNobodyHome"
  | "balinyaarConfirmVisit"
  | "balinyaarRequestClosed"
  | "balinyaarPaymentUnanswered"
  | "balinyaarPhoneChange";

/** Kavenegar's answer for a template that is missing, or not yet approved. */
export const NO_SUCH_TEMPLATE = "424";

/** Refusals of the message itself, which would be the same on any later day. */
export const FINAL_REFUSALS = ["411", "422", NO_SUCH_TEMPLATE, "431", "432"];

/** Kavenegar takes letters and digits only, so a code goes without its hyphen. */
export const asToken = (text: string) => text.replace(/[^\p{L}\p{Nd}]/gu, "");

const reply = z.object({ return: z.object({ status: z.number() }) });

/** `accepted` means queued by Kavenegar, not delivered. */
export async function sendSms(
  ctx: Context,
  message: { to: string; template: SmsTemplate; token: string },
): Promise<{ outcome: "accepted" } | Refused | Unknown> {
  const { KAVENEGAR_URL, KAVENEGAR_API_KEY } = ctx.runtime.env;
  const answer = await callProvider(ctx, {
    name: "kavenegar.lookup",
    url: `${KAVENEGAR_URL}/v1/${encodeURIComponent(KAVENEGAR_API_KEY)}/verify/lookup.json`,
    form: { receptor: localMobile(message.to), template: message.template, token: asToken(message.token), type: "sms" },
  });

  const status = reply.safeParse(answer).data?.return.status;
  if (status === undefined) return UNKNOWN;
  if (status === 200) return { outcome: "accepted" };
  ctx.log.warn({ status, template: message.template }, "Kavenegar refused a message");
  return refused(status);
}
