import { CalendarDate, GregorianCalendar, PersianCalendar, parseDate, toCalendar } from "@internationalized/date";
import { plain } from "./digits";
import { accept, type Parsed, refuse } from "./parsed";

type Reason = "empty" | "bad_format" | "ambiguous" | "year_out_of_range" | "no_such_date";

/** A decimal keypad has no slash, so its own marks and a space separate too. */
const SEPARATED = /^(\d{1,4}) *[/.,،٫٬ -] *(\d\d?) *[/.,،٫٬ -] *(\d{1,4})$/;

const FIRST_YEAR = 1280;
const LAST_YEAR = 1499;

/** The Jalali date of a Gregorian ISO day. */
export function toJalali(day: string): CalendarDate {
  return toCalendar(parseDate(day), new PersianCalendar());
}

/** A Gregorian ISO day as it would be typed, for filling a field that `parseJalaliDate` reads. */
export function typedJalaliDate(day: string): string {
  const date = toJalali(day);
  return [date.year, date.month, date.day].map((part) => String(part).padStart(2, "0")).join("/");
}

/** A typed Jalali date, year first or last, to a Gregorian ISO day. */
export function parseJalaliDate(input: string): Parsed<string, Reason> {
  const text = plain(input);
  if (!text) return refuse("empty");
  const match = /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? SEPARATED.exec(text);
  if (!match) return refuse("bad_format");

  const parts = match.slice(1);
  if (parts[2]?.length === 4) parts.reverse();
  if (parts[0]?.length !== 4) return refuse("ambiguous");
  const [year, month, day] = parts.map(Number) as [number, number, number];
  if (year < FIRST_YEAR || year > LAST_YEAR) return refuse("year_out_of_range");

  // The constructor clamps an impossible date to a near one instead of throwing.
  const date = new CalendarDate(new PersianCalendar(), year, month, day);
  if (date.month !== month || date.day !== day) return refuse("no_such_date");
  return accept(toCalendar(date, new GregorianCalendar()).toString());
}

/** The first day of a day's Jalali month, or of one that many months on, as a Gregorian ISO day. */
export function jalaliMonthStart(day: string, monthsOn = 0): string {
  return toCalendar(toJalali(day).set({ day: 1 }).add({ months: monthsOn }), new GregorianCalendar()).toString();
}
