import { asc, eq, gte, max } from "drizzle-orm";
import type * as z from "zod";
import { iranianHolidays } from "@/db/schema";
import { shiftDay, tehranDay } from "@/lib/iran";
import { audit } from "@/lib/platform/audit";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { insertRow, updateRow } from "@/lib/platform/save-row";
import { takeTurnsOn, transact } from "@/lib/platform/transaction";
import type { holidayInput } from "./inputs";

const holidays = iranianHolidays;
const on = (day: string) => eq(holidays.holidayDate, day);

/** As far ahead as a family can book. */
const NEEDED_DAYS = 180;

/** Whether the calendar ends so soon that payouts and bookings could land on holidays it does not know. */
export async function isCalendarRunningOut(ctx: Context): Promise<boolean> {
  if (ctx.actor.kind !== "system") requirePermission(ctx, "manage_settings");
  const [last] = await ctx.db.select({ day: max(holidays.holidayDate) }).from(holidays);
  return (last?.day ?? "") < shiftDay(tehranDay(ctx.now), NEEDED_DAYS);
}

export async function listComingHolidays(ctx: StaffContext) {
  requirePermission(ctx, "manage_settings");
  return ctx.db
    .select()
    .from(holidays)
    .where(gte(holidays.holidayDate, tehranDay(ctx.now)))
    .orderBy(asc(holidays.holidayDate));
}

export async function saveHoliday(ctx: StaffContext, { was, ...values }: z.output<typeof holidayInput>): Promise<void> {
  requirePermission(ctx, "manage_settings");
  await transact(ctx, async (tx) => {
    await takeTurnsOn(tx, "holidays");
    if (values.holidayDate < tehranDay(tx.now)) throw new AppError("holiday_in_past");
    if (was !== values.holidayDate && (await tx.db.$count(holidays, on(values.holidayDate))))
      throw new AppError("holiday_exists");
    await (was ? updateRow(tx, holidays, on(was), values) : insertRow(tx, holidays, values));
  });
}

export async function removeHoliday(ctx: StaffContext, { day }: { day: string }): Promise<void> {
  requirePermission(ctx, "manage_settings");
  await transact(ctx, async (tx) => {
    const { id, holidayDate, nameFa } = found(await tx.db.delete(holidays).where(on(day)).returning());
    await audit(tx, holidays, id, "removed", {
      holidayDate: { from: holidayDate, to: null },
      nameFa: { from: nameFa, to: null },
    });
  });
}
