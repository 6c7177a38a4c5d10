import { parseDate } from "@internationalized/date";
import { type Parsed, parseJalaliDate, plain, shiftDay, tehranDay } from "@/lib/iran";
import type { Unit } from "./inputs";
import { unitIn, wording } from "./statement-layout";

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
type Cell<Value> = Parsed<Value, CellCause>;

const value = <Value>(parsed: Value): Cell<Value> => ({ ok: true, value: parsed });
const fault = (reason: CellCause): Cell<never> => ({ ok: false, reason });

/** Less the `="…"` and the apostrophe with which exports keep Excel from reading digits as a number. */
const unwrapped = (cell: string) => plain(cell).replace(/^="(.*)"$|^'/, "$1");
const IN_EXPONENT_FORM = /^-?\d([.,]\d+)?e\+\d+$/i;

export function readReference(cell: string): Cell<string> {
  const text = unwrapped(cell).toUpperCase();
  if (!text) return fault("empty");
  if (IN_EXPONENT_FORM.test(text)) return fault("damaged_by_excel");
  const reference = /^\d{1,3}([,٬]\d{3})+$|^\d+\.0+$/.test(text) ? text.replace(/[,٬]|\.0+$/g, "") : text;
  return /^[A-Z0-9-]{4,40}$/.test(reference) ? value(reference) : fault("bad_reference");
}

/** To signed rials. */
export function readAmount(cell: string, unit: Unit): Cell<bigint> {
  const typed = /[^\d,]/.test(cell) ? wording(unwrapped(cell)) : cell;
  if (!typed) return fault("empty");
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

const withoutTime = (text: string) =>
  text.replace(/[ T,،_-]*\d\d?:\d\d(:\d\d(\.\d+)?)?( ?([ap]m|[قب]\.? ?ظ))?[ ,،-]*/i, "").trim();
const YEAR_LAST = /^(\d\d?)[/.-](\d\d?)[/.-](20\d\d)$/;

function gregorian(year = "", month = "", day = ""): Cell<string> {
  const iso = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  try {
    return parseDate(iso).toString() === iso ? value(iso) : fault("bad_date");
  } catch {
    return fault("bad_date");
  }
}

/** Reads one column's cells to Tehran days. Whether 03/04/2027 is in March is for the column's other dates to show. */
export function dateReader(cells: string[], dayZero?: string): (cell: string) => Cell<string> {
  const yearLast = cells.map((cell) => YEAR_LAST.exec(withoutTime(unwrapped(cell))));
  const [isDayFirst, isMonthFirst] = [1, 2].map((part) => yearLast.some((match) => Number(match?.[part]) > 12));

  function readDay(text: string): Cell<string> {
    if (dayZero && /^[45]\d{4}$/.test(text)) return value(shiftDay(dayZero, Number(text)));
    const [, year, month, day] =
      /^(20\d\d)[/.-](\d\d?)[/.-](\d\d?)$/.exec(text) ?? /^(20\d\d)(\d\d)(\d\d)$/.exec(text) ?? [];
    if (year) return gregorian(year, month, day);
    const [, first, second, lastYear] = YEAR_LAST.exec(text) ?? [];
    if (lastYear && isDayFirst === isMonthFirst && Number(first) !== Number(second)) return fault("ambiguous_date");
    if (lastYear) return isDayFirst ? gregorian(lastYear, second, first) : gregorian(lastYear, first, second);
    const jalali = parseJalaliDate(text);
    if (jalali.ok) return jalali;
    return fault(jalali.reason === "ambiguous" ? "ambiguous_date" : jalali.reason === "empty" ? "empty" : "bad_date");
  }

  const days = new Map<string, Cell<string>>();
  return (cell) => {
    const text = unwrapped(cell);
    if (/^20\d\d-.*:\d\d(\.\d+)? ?(Z|[+-]\d\d:?\d\d)$/.test(text))
      return Number.isNaN(Date.parse(text)) ? fault("bad_date") : value(tehranDay(new Date(text)));
    const dayText = withoutTime(text).replace(/^(\d{5})\.\d+$/, "$1");
    const day = days.get(dayText) ?? readDay(dayText);
    days.set(dayText, day);
    return day;
  };
}
