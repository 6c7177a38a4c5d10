import { fromDate, getDayOfWeek, parseDate, parseDateTime, toCalendarDate } from "@internationalized/date";

/** All scheduling happens on this clock, wherever the server or the browser is. Days are Gregorian ISO strings. */
export const TEHRAN = "Asia/Tehran";

export const FRIDAY = 6;

export function tehranDay(instant: Date): string {
  return toCalendarDate(fromDate(instant, TEHRAN)).toString();
}

/** `HH:mm` on a Tehran wall clock. */
export function tehranTime(instant: Date): string {
  const { hour, minute } = fromDate(instant, TEHRAN);
  return `${String(hour).padStart(2, "0")}:${String(minute).padStart(2, "0")}`;
}

export function tehranInstant(day: string, time = "00:00"): Date {
  return parseDateTime(`${day}T${time}`).toDate(TEHRAN);
}

export function shiftDay(day: string, days: number): string {
  return parseDate(day).add({ days }).toString();
}

/** 0 is Saturday and 6 is Friday. */
export function weekdayOf(day: string): number {
  return getDayOfWeek(parseDate(day), "fa-IR", "sat");
}

export function weekStartOf(day: string): string {
  return shiftDay(day, -weekdayOf(day));
}

export function wholeMonthsBetween(fromDay: string, toDay: string): number {
  const from = parseDate(fromDay);
  const to = parseDate(toDay);
  return (to.year - from.year) * 12 + to.month - from.month - (to.day < from.day ? 1 : 0);
}
