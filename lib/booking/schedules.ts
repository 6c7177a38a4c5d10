import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { recurringBookingSchedules } from "@/db/schema";
import { shiftDay } from "@/lib/iran";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { AppError } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import type { Ending } from "@/lib/vocabulary/changes";
import type { RequestInput } from "./inputs";
import { daysWithin } from "./patterns";
import type { BookingRequest } from "./requests";

export type Schedule = typeof recurringBookingSchedules.$inferSelect;

const schedules = recurringBookingSchedules;

/** For what is not worth a line of the audit log. */
export async function noteOnSchedule(tx: Tx, id: number, changes: Partial<Pick<Schedule, "tendAt" | "reminders">>) {
  await tx.db.update(schedules).set(changes).where(eq(schedules.id, id));
  if (changes.tendAt) wakeAt(tx, "ongoing-care", id, changes.tendAt);
}

/** Has lib/ongoing look at what has become of a period. */
export async function tendScheduleOf(tx: Tx, { scheduleId }: { scheduleId: number | null }): Promise<void> {
  if (scheduleId) await noteOnSchedule(tx, scheduleId, { tendAt: tx.now });
}

export async function changeSchedule(tx: Tx, { id }: { id: number }, changes: Partial<Schedule>): Promise<Schedule> {
  const rows = await tx.db
    .update(schedules)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(schedules.id, id))
    .returning();
  const shown = Object.entries(changes).map(([name, to]) => [
    name,
    to instanceof Date ? to.toISOString() : to && `${to}`,
  ]);
  await audit(tx, schedules, id, "changed", Object.fromEntries(shown));
  return only(rows);
}

/** A period that the family let go is the end: nothing from its first day on is drawn up again. */
export async function stopBefore(tx: Tx, { scheduleId, periodStart }: BookingRequest, ending: Ending): Promise<void> {
  if (scheduleId && periodStart)
    await changeSchedule(tx, { id: scheduleId }, { ending, lastDay: shiftDay(periodStart, -1) });
}

/** The arrangement behind a request for ongoing care, whose days are those of the first period. */
export async function proposeSchedule(
  tx: Tx,
  terms: Pick<Schedule, "customerId" | "patientId" | "nurseId" | "priceIrr" | "startTime" | "minutes">,
  { days, ...rhythm }: NonNullable<RequestInput["ongoing"]> & { days: string[] },
) {
  const { firstDay } = rhythm;
  const weekdays = [...new Set(rhythm.weekdays)].sort();
  const usual = daysWithin(firstDay, rhythm.periodDays, weekdays);
  if (days.some((day) => !usual.includes(day))) throw new AppError("days_outside_rhythm");
  const skippedDays = usual.filter((day) => !days.includes(day));
  const values = { ...terms, ...rhythm, weekdays, skippedDays };
  const { id } = only(
    await tx.db
      .insert(schedules)
      .values({ ...values, code: newCode("schedule"), status: "proposed", ...stamps(tx) })
      .returning({ id: schedules.id }),
  );
  await audit(tx, schedules, id, "created", { priceIrr: String(terms.priceIrr) });
  return { scheduleId: id, periodStart: firstDay };
}
