import * as z from "zod";
import { MAX_VISITS } from "@/lib/booking/schedule";
import { bankReference, byCodeOnce, optional, publicCode, shownRials, text, toman } from "@/lib/platform/fields";
import { DISPUTE_OUTCOMES, DISPUTE_REASONS } from "@/lib/vocabulary/visits";

export const cancelInput = z.object({
  code: publicCode,
  visits: z.array(publicCode).min(1, "choose_visits").max(MAX_VISITS),
  reason: optional(text(1000)),
  shownRefundIrr: shownRials,
});

/** A family need not say why; a nurse or a member of staff must. */
export const explainedCancelInput = cancelInput.extend({ reason: text(1000) });

export const disputeInput = z.object({ code: publicCode, reason: z.enum(DISPUTE_REASONS, "choose"), body: text(2000) });

export const resolutionInput = z
  .object({
    code: publicCode,
    outcome: z.enum(DISPUTE_OUTCOMES, "choose"),
    amountIrr: optional(toman),
    answer: text(2000),
  })
  .refine(({ outcome, amountIrr }) => outcome !== "part" || amountIrr, { path: ["amountIrr"], message: "required" });

/** `code` is a booking's when a refund is proposed, and a refund's when it is changed. A blank amount is nothing. */
export const refundAmountsInput = byCodeOnce.extend({
  lines: z
    .array(z.object({ visit: publicCode, amountIrr: optional(toman).transform((rials) => rials ?? 0n) }))
    .max(MAX_VISITS),
  reason: text(1000),
});

export const approvalInput = z.object({
  code: publicCode,
  shownAmountIrr: shownRials,
  isManual: z.boolean().optional(),
});
export const referenceInput = z.object({ code: publicCode, reference: bankReference });
export const resendInput = byCodeOnce.extend({ cancelsWholeOrder: z.boolean().optional() });

export type CancelInput = z.output<typeof cancelInput>;
export type RefundAmountsInput = z.output<typeof refundAmountsInput>;
