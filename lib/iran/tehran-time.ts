import { parseDate, parseDateTime } from "@internationalized/date";

/** All scheduling happens on this clock, wherever the server or the browser is. Days are Gregorian ISO strings. */
export const TEHRAN = "Asia/Tehran";

export const FRIDAY = 6;

const HALF_HOUR_MS = 30 * 60_000;
const OFFSETS_KEPT = 5000;
/** Asking Intl is slow, and a page asks hundreds of times. Tehran's offset has for a century changed only on the half hour. */
const offsets = new Map<number, number>();

let offsetNames: Intl.DateTimeFormat | undefined;

/** In milliseconds. The date library's zoned times would add a kilobyte to every portal, for this alone. */
function offsetAt(instant: Date): number {
  offsetNames ??= new Intl.DateTimeFormat("en-US", { timeZone: TEHRAN, timeZoneName: "longOffset" });
  const [, hours, minutes, seconds = 0] = /\+(\d+):(\d+)(?::(\d+))?/.exec(offsetNames.format(instant)) ?? [];
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
}

/** The wall clock in Tehran, as an ISO date and time. */
function wallClock(instant: Date): string {
  const halfHour = Math.floor(instant.getTime() / HALF_HOUR_MS);
  if (offsets.size > OFFSETS_KEPT) offsets.clear();
  const offset = offsets.get(halfHour) ?? offsetAt(instant);
  offsets.set(halfHour, offset);
  return new Date(instant.getTime() + offset).toISOString();
}

export const tehranDay = (instant: Date): string => wallClock(instant).slice(0, 10);

/** `HH:mm` on a Tehran wall clock. */
export const tehranTime = (instant: Date): string => wallClock(instant).slice(11, 16);

export function tehranInstant(day: string, time = "00:00"): Date {
  return parseDateTime(`${day}T${time}`).toDate(TEHRAN);
}

export function shiftDay(day: string, days: number): string {
  return parseDate(day).add({ days }).toString();
}

/** 0 is Saturday and 6 is Friday. */
export function weekdayOf(day: string): number {
  return (new Date(parseDate(day).toString()).getUTCDay() + 1) % 7;
}

export function weekStartOf(day: string): string {
  return shiftDay(day, -weekdayOf(day));
}

export function wholeMonthsBetween(fromDay: string, toDay: string): number {
  const from = parseDate(fromDay);
  const to = parseDate(toDay);
  return (to.year - from.year) * 12 + to.month - from.month - (to.day < from.day ? 1 : 0);
}
