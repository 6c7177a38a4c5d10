import { asc, between } from "drizzle-orm";
import { iranianHolidays } from "@/db/schema";
import { type Localized, localized } from "@/lib/i18n/locales";
import { FRIDAY, shiftDay, weekdayOf } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";

export type Holiday = { day: string; name: Localized; isBankClosed: boolean };

/** Public. */
export async function holidaysBetween(ctx: Context, firstDay: string, lastDay: string): Promise<Holiday[]> {
  const rows = await ctx.db
    .select()
    .from(iranianHolidays)
    .where(between(iranianHolidays.holidayDate, firstDay, lastDay))
    .orderBy(asc(iranianHolidays.holidayDate));
  return rows.map((row) => ({ day: row.holidayDate, name: localized(row), isBankClosed: row.isBankClosed }));
}

const LONGEST_CLOSURE_DAYS = 31;

/** The day itself if banks are open on it, or else the next one that they are. */
export async function bankingDayFrom(ctx: Context, firstDay: string): Promise<string> {
  const holidays = await holidaysBetween(ctx, firstDay, shiftDay(firstDay, LONGEST_CLOSURE_DAYS));
  const closed = new Set(holidays.filter((holiday) => holiday.isBankClosed).map((holiday) => holiday.day));

  let day = firstDay;
  while (closed.has(day) || weekdayOf(day) === FRIDAY) day = shiftDay(day, 1);
  return day;
}

/** The day that is `count` banking days after `day`. */
export async function addBankingDays(ctx: Context, day: string, count: number): Promise<string> {
  let reached = day;
  for (let passed = 0; passed < count; passed++) reached = await bankingDayFrom(ctx, shiftDay(reached, 1));
  return reached;
}
