import { AppError } from "@/lib/platform/errors";
import { MAX_STATEMENT_ROWS } from "./inputs";

/** Every cell as text, with row 1 at index 0. `dayZero` is the day that a workbook counts its dates from. */
export type Sheet = { rows: (string[] | undefined)[]; dayZero?: string };

/** With room for titles, totals and repeated headings. The exact limit applies once they are told from the rows. */
export const MAX_LINES = MAX_STATEMENT_ROWS + 10_000;

export function refuseAsTooLong(): never {
  throw new AppError("statement_too_long", { rows: MAX_STATEMENT_ROWS });
}
