import { z } from "zod";
import { bankReference, optional, publicCode, text } from "@/lib/platform/fields";

export const MAX_STATEMENT_ROWS = 200_000;
export const UNITS = ["rial", "toman"] as const;
/** What a positive fee on a refund's row means, when no net column shows it. */
export const REFUND_FEES = ["charged", "returned"] as const;
export const COLUMN_ROLES = ["reference", "date", "amount", "fee", "net", "kind"] as const;

export type Unit = (typeof UNITS)[number];
export type ColumnRole = (typeof COLUMN_ROLES)[number];

const heading = z
  .string("choose")
  .min(1, "choose")
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "choose");

/** Each role's column, by its heading, so that a file may order them as it likes. */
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

export type StatementFormat = z.output<typeof statementFormat>;

export const formatInput = z.object({ code: publicCode, format: statementFormat });
export const postInput = z.object({ code: publicCode, shownVersion: z.string().max(200) });
export const acceptInput = z.object({ code: publicCode, reference: optional(bankReference), reason: text(1000) });
