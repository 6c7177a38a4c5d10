import { z } from "zod";
import { optional } from "@/lib/platform/fields";
import { COLUMN_ROLES, REFUND_FEES, UNITS } from "@/lib/vocabulary/statements";

export const MAX_STATEMENT_ROWS = 200_000;

const heading = z
  .string("choose")
  .min(1, "choose")
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "choose");

export const statementFormat = z
  .object({
    unit: z.enum(UNITS, "choose"),
    reference: heading,
    date: heading,
    amount: heading,
    fee: optional(heading),
    net: optional(heading),
    kind: optional(heading),
    refundFees: optional(z.enum(REFUND_FEES)),
  })
  .superRefine((format, context) => {
    if (!format.fee && !format.net) context.addIssue({ code: "custom", path: ["fee"], message: "fee_or_net" });
    for (const [index, role] of COLUMN_ROLES.entries()) {
      if (format[role] && COLUMN_ROLES.slice(0, index).some((earlier) => format[earlier] === format[role]))
        context.addIssue({ code: "custom", path: [role], message: "column_taken" });
    }
  });
