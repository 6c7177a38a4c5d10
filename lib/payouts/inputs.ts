import * as z from "zod";
import { bankReference, positiveToman, publicCode, submissionKey, text } from "@/lib/platform/fields";

export const penaltyInput = z.object({
  submissionKey,
  bookingCode: publicCode,
  amountIrr: positiveToman,
  reason: text(1000),
});

export const bankFileReferenceInput = z.object({
  code: publicCode,
  fileNo: z.int().min(1).max(1000),
  reference: bankReference,
});
export const bankTransferInput = z.object({ code: publicCode, reference: bankReference.optional() });
