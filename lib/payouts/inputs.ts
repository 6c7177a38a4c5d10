import * as z from "zod";
import {
  bankReference,
  optional,
  positiveToman,
  publicCode,
  shownRials,
  submissionKey,
  text,
} from "@/lib/platform/fields";

export const penaltyInput = z.object({
  submissionKey,
  bookingCode: publicCode,
  /** For one who covered a visit of it. */
  nurse: publicCode.optional(),
  amountIrr: positiveToman,
  reason: text(1000),
});

export const bankFileReferenceInput = z.object({
  code: publicCode,
  fileNo: z.int().min(1).max(1000),
  reference: bankReference,
});
export const bankTransferInput = z.object({ code: publicCode, reference: bankReference.optional() });
export const paidAfterAllInput = z.object({ code: publicCode, reference: bankReference });

export const BY_BANK = "bank";

export const markPaidInput = z
  .object({
    submissionKey,
    /** The nurse's. */
    code: publicCode,
    /** A stray transfer's code, or `BY_BANK`. */
    paidBy: z.union([z.literal(BY_BANK), publicCode], "choose"),
    reference: optional(bankReference),
    /** The codes of some visits, or of one failed payout. */
    items: z.array(publicCode).min(1, "choose").max(500, "too_long"),
    /** A bank transfer from which no debt was taken, so that she still owes it. */
    isPaidInFull: z.boolean().optional(),
    shownTotalIrr: shownRials.optional(),
  })
  .refine(({ paidBy, reference }) => paidBy !== BY_BANK || reference, { path: ["reference"], error: "required" });
