export const UNITS = ["rial", "toman"] as const;
/** What a positive fee on a refund's row means, when no net column shows it. */
export const REFUND_FEES = ["charged", "returned"] as const;
export const COLUMN_ROLES = ["reference", "date", "amount", "fee", "net", "kind"] as const;
export type Unit = (typeof UNITS)[number];
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** Each role's column, by its heading, so that a file may order them as it likes. */
export type StatementFormat = Record<"reference" | "date" | "amount", string> &
  Record<"fee" | "net" | "kind", string | null> & { unit: Unit; refundFees: (typeof REFUND_FEES)[number] | null };
