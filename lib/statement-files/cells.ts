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
  | "ambiguous_date"
  | "unknown_kind";
export type Cell<Value> = Parsed<Value, CellCause>;

export const value = <Value>(parsed: Value): Cell<Value> => ({ ok: true, value: parsed });
export const fault = (reason: CellCause): Cell<never> => ({ ok: false, reason });

/** Less the `="…"` and the apostrophe with which exports keep Excel from reading digits as a number. */
export const unwrapped = (cell: string) => plain(cell.normalize("NFKC")).replace(/^="(.*)"$|^'/, "$1");
const IN_EXPONENT_FORM = /^-?\d([.,]\d+)?e\+\d+$/i;

export function readReference(cell: string): Cell<string> {
  const text = unwrapped(cell).toUpperCase();
  if (!text) return fault("empty");
  if (IN_EXPONENT_FORM.test(text)) return fault("damaged_by_excel");
  const reference = /^\d{1,3}([,٬. ]\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text.replace(/\.0+$/, "");
  return /^[A-Z0-9-]{4,40}$/.test(reference) ? value(reference) : fault("bad_reference");
}

/** To signed rials. */
export function readAmount(cell: string, unit: Unit): Cell<bigint> {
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
  if (/^[1-9]\d{0,2}[./]\d{3}$/.test(text)) return fault("ambiguous_amount");

  const [, whole, separator, point, fraction = ""] =
    /^([1-9]\d{0,2}([,./ '])\d{3}(?:\2\d{3}){0,3}|\d{1,15})(?:([.,٫/])(\d{1,4}))?$/.exec(text) ?? [];
  if (!whole || (point && point === separator) || (point === "," && fraction.length > 2)) return fault("bad_amount");
  const decimals = unit === "toman" ? 1 : 0;
  if (/[1-9]/.test(fraction.slice(decimals))) return fault("bad_amount");
  const rials = BigInt(whole.replace(/\D/g, "") + fraction.padEnd(1, "0").slice(0, decimals));
  return value(negated ? -rials : rials);
}

export function readKind(cell: string): Cell<"payment" | "refund"> {
  const words = wording(cell);
  if (/برگشت|بازگشت|باز ?پرداخت|استرداد|عودت|refund|revers/i.test(words)) return value("refund");
  return /^(خرید|پرداخت|فروش|واریز|payment|purchase|sale)$/i.test(words) ? value("payment") : fault("unknown_kind");
}
