import { addHours, max, min, subHours } from "date-fns";
import { millisecondsInDay } from "date-fns/constants";
import { daysWithin } from "@/lib/booking/patterns";
import type { Schedule } from "@/lib/booking/schedules";
import { shiftDay } from "@/lib/iran";
import { HOURS_TO_ACT } from "@/lib/notifications/limits";

// The calendar of an arrangement. Nothing here does I/O.

/** A period must be paid this long before its first visit, so that its nurse knows by the night before. */
const PAY_HOURS_BEFORE = 12;
/** After the link come a reminder and a warning, this many hours before the deadline. */
const REMINDER_HOURS = [48, 24];

/** The first day of the period that a day falls in. */
export function periodOf({ firstDay, periodDays }: Schedule, day: string): string {
  const elapsed = Math.max(0, (Date.parse(day) - Date.parse(firstDay)) / millisecondsInDay);
  return shiftDay(firstDay, elapsed - (elapsed % periodDays));
}

export const periodAfter = (schedule: Schedule, periodStart: string) => shiftDay(periodStart, schedule.periodDays);

/** Its days in a span, skipped or not. */
export const usualDays = ({ weekdays, lastDay }: Schedule, firstDay: string, span: number) =>
  daysWithin(firstDay, span, weekdays).filter((day) => day <= (lastDay ?? day));

export const isAgreed = ({ newPriceIrr, newPriceAnswerBy }: Schedule) =>
  newPriceIrr !== null && newPriceAnswerBy === null;

export function priceFor(schedule: Schedule, periodStart: string): bigint {
  const { priceIrr, newPriceIrr, newPriceFrom } = schedule;
  return newPriceIrr && newPriceFrom && isAgreed(schedule) && periodStart >= newPriceFrom ? newPriceIrr : priceIrr;
}

/** One that is drawn up late still gives the family three hours, if its first visit allows. */
export const payBy = (firstVisit: Date, now: Date) =>
  max([subHours(firstVisit, PAY_HOURS_BEFORE), min([addHours(now, HOURS_TO_ACT), subHours(firstVisit, 1)])]);

/** When the link, the reminder and the warning are due. */
export const reminderTimes = (deadline: Date, linkDays: number) =>
  [linkDays * 24, ...REMINDER_HOURS].map((hours) => subHours(deadline, hours));

export const NO_NEW_PRICE = { newPriceIrr: null, newPriceFrom: null, newPriceAnswerBy: null };
