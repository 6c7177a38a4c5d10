import { type Parsed, plain } from "@/lib/iran";
import type { Unit } from "@/lib/vocabulary/statements";
import { unitIn, wording } from "./layout";

export type CellCause =
  | "empty"
  | "damaged_by_excel"
  | "bad_reference"
  | "bad_amount"
  | "ambiguous_amount"
  | "other_unit"
  | "bad_date"
  | "ambiguous_date";
export type Cell<Value> = Parsed<Value, CellCause>;

export const value = <Value>(parsed: Value): Cell<Value> => ({ ok: true, value: parsed });
export const fault = (reason: CellCause): Cell<never> => ({ ok: false, reason });

/** Less the `="…"` and the apostrophe with which exports keep Excel from reading digits as a number. */
export const unwrapped = (cell: string) =>
  plain(cell.normalize("NFKC"))
    .slice(0, 200)
    .replace(/^="(.*)"$|^'/, "$1");
const IN_EXPONENT_FORM = /^-?\d([.,]\d+)?e\+\d+$/i;

export function readReference(cell: string): Cell<string> {
  const text = unwrapped(cell).toUpperCase();
  if (!text) return fault("empty");
  if (IN_EXPONENT_FORM.test(text)) return fault("damaged_by_excel");
  const reference = /^\d{1,3}([,٬. ]\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text.replace(/\.0+$/, "");
  return /^[A-Z0-9-]{4,40}$/.test(reference) ? value(reference) : fault("bad_reference");
}

/** The mark that a file's amounts show to separate thousands: some have it twice, and none has decimals after it. */
export function thousandsMarkIn(cells: string[]): string | undefined {
  const marked = cells.filter((cell) => /[./．]/.test(cell)).map(unwrapped);
  return [".", "/"].find((mark) => {
    const [twice, asPoint] = [
      new RegExp(`\\d[${mark}]\\d{3}[${mark}]\\d{3}`),
      new RegExp(`[${mark}](?!\\d{3}(?!\\d))\\d`),
    ];
    return marked.some((cell) => twice.test(cell)) && !marked.some((cell) => asPoint.test(cell));
  });
}

/** To signed rials. */
export function readAmount(cell: string, unit: Unit, thousandsMark?: string): Cell<bigint> {
  const typed = /[^\d,]/.test(cell) ? wording(unwrapped(cell)) : cell;
  if (!typed) return fault("empty");
  // How Excel's accounting format shows a zero.
  if (typed === "-") return value(0n);
  if (IN_EXPONENT_FORM.test(typed)) return fault("damaged_by_excel");
  if ((unitIn(typed) ?? unit) !== unit) return fault("other_unit");

  const signed = typed
    .replace(/ریال|تومان|rials?|tomans?|ir[rt]/i, "")
    .trim()
    .replace(/[\p{Pd}\u2212]/gu, "-");
  const [, ...forms] = /^(?:- ?(.+)|(.+?) ?-|\((.+)\))$/.exec(signed) ?? [];
  const negated = forms.find(Boolean);
  const text = (negated ?? signed.replace(/^\+/, "")).replace(/[٬،]/g, ",");
  // Thousands to some, and three decimals to others.
  if (/^[1-9]\d{0,2}[./٫]\d{3}$/.test(text) && text.at(-4) !== thousandsMark) return fault("ambiguous_amount");

  const [, whole, separator, point, fraction = ""] =
    /^([1-9]\d{0,2}([,./ '])\d{3}(?:\2\d{3}){0,3}|\d{1,15})(?:([.,٫/])(\d{1,4}))?$/.exec(text) ?? [];
  if (!whole || (point && point === separator) || (point === "," && fraction.length > 2)) return fault("bad_amount");
  const decimals = unit === "toman" ? 1 : 0;
  if (/[1-9]/.test(fraction.slice(decimals))) return fault("bad_amount");
  const rials = BigInt(whole.replace(/\D/g, "") + fraction.padEnd(1, "0").slice(0, decimals));
  return value(negated ? -rials : rials);
}
