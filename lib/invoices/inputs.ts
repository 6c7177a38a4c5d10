import * as z from "zod";
import { toAsciiDigits } from "@/lib/iran";
import { optional, publicCode } from "@/lib/platform/fields";
import { MOADIAN_STATUSES } from "@/lib/vocabulary/money";

const taxId = z
  .string()
  .transform((typed) => toAsciiDigits(typed).replace(/[\s-]/g, "").toUpperCase())
  .pipe(z.string().regex(/^[A-Z0-9]{22}$/, "tax_id"));

export const moadianInput = z
  .object({ code: publicCode, status: z.enum(MOADIAN_STATUSES, "choose"), reference: optional(taxId) })
  .refine(({ status, reference }) => reference || status === "rejected", { path: ["reference"], message: "required" });

export const obligationInput = z.object({ code: publicCode, isObliged: z.boolean() });
