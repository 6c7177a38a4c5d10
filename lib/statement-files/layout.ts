import { normalizePersian, plain } from "@/lib/iran";
import { COLUMN_ROLES, type ColumnRole, type Unit } from "@/lib/vocabulary/statements";
import type { Sheet } from "./sheet";

const HEADER_WITHIN_ROWS = 30;
const LEAST_COLUMNS = 4;

/** The same words read the same from any encoding: Windows-1256 has no Persian ی, and half-spaces come and go. */
export const wording = (cell = "") =>
  normalizePersian(plain(cell.replaceAll("\u200c", " ").replace(/\p{Cc}/gu, " ")))
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, 200);

/** The first row with the most cells that are words and not figures. */
export function findHeader(rows: Sheet["rows"]): { index: number; width: number } | undefined {
  const widths = Array.from(
    rows.slice(0, HEADER_WITHIN_ROWS),
    (cells = []) => new Set(cells.map(wording).filter((cell) => /^\D*\p{L}\D*\d?$/u.test(cell))).size,
  );
  const width = Math.max(0, ...widths);
  return width >= LEAST_COLUMNS ? { index: widths.indexOf(width), width } : undefined;
}

/** The unit that some text names, if it names just one. */
export function unitIn(text: string): Unit | undefined {
  const [isRial, isToman] = [
    /(?<!\p{L})(ریالی?|rials?|irr)(?!\p{L})/iu.test(text),
    /(?<!\p{L})(تومانی?|tomans?|irt)(?!\p{L})/iu.test(text),
  ];
  return isRial === isToman ? undefined : isRial ? "rial" : "toman";
}

/** In order of preference. An earlier role's column is not offered to a later one. */
const HINTS: [ColumnRole, RegExp[]][] = [
  ["fee", [/^(?!.*(نوع|درصد|کسر|type|rate)).*(کارمزد|کمیسیون|fee|commission)/i]],
  ["date", [/(تاریخ|date).*(تسویه|واریز)|settle.*(date|at)/i, /تاریخ|date/i, /زمان|time/i]],
  ["net", [/خالص|(?<![a-z])net/i, /(مبلغ|amount).*(واریز|تسویه)|settled/i]],
  ["amount", [/مبلغ|amount|gross/i]],
  ["reference", [/مرجع|(?<![a-z])ref(?!und)|rrn/i, /پیگیری/, /(شناسه|شماره|کد).*تراکنش|transaction.?id/i]],
  ["kind", [/^(نوع|نوع تراکنش|type|kind|transaction type)$/i]],
];

/** A starting point for a person to confirm. A role that two columns fit equally well gets neither. */
export function suggestColumns(headings: string[]): Partial<Record<ColumnRole, string>> {
  const columns: Partial<Record<ColumnRole, string>> = {};
  for (const [role, hints] of HINTS) {
    const free = headings.filter((heading) => !COLUMN_ROLES.some((taken) => columns[taken] === heading));
    const fits = hints.map((hint) => free.filter((heading) => hint.test(heading))).find((some) => some.length > 0);
    if (fits?.length === 1) columns[role] = fits[0];
  }
  return columns;
}
