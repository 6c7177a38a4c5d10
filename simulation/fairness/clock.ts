import type { Downtime } from "./deeds";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const TEHRAN = 3.5 * HOUR;
const NOTICE_DAYS = 7;

/** The midnight in Tehran that begins an instant's day. */
export const dayOf = (at: number) => at - ((at + TEHRAN) % DAY);

/** When the days of notice that begin at an instant are over. */
export const afterNotice = (at: number) => dayOf(at) + (NOTICE_DAYS + 1) * DAY;

/** When a wait ends, if only the time counts in which the platform could be reached. */
export function afterReachable(wait: number, from: number, downtime: Downtime[]): number {
  let end = from + wait;
  for (const down of downtime) if (down.from < end && down.until > from) end += down.until - Math.max(down.from, from);
  return end;
}
