import { eq } from "drizzle-orm";
import { recurringBookingSchedules } from "@/db/schema";
import { laterDay } from "@/lib/booking/patterns";
import { MAX_DAYS_AHEAD } from "@/lib/booking/schedule";
import { changeSchedule, type Schedule } from "@/lib/booking/schedules";
import { tehranDay } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import {
  type Arrangement,
  firstUnpaidDay,
  lockArrangement,
  lockMyArrangement,
  runningSchedulesOf,
} from "./arrangement";
import { redraw } from "./draw-period";
import { usualDays } from "./periods";

async function setSkipped(tx: Tx, arrangement: Arrangement, changes: Pick<Schedule, "skippedDays" | "skipsHolidays">) {
  const schedule = await changeSchedule(tx, arrangement.schedule, changes);
  await redraw(tx, { ...arrangement, schedule });
  await notify(tx, { nurseId: schedule.nurseId }, "my_ongoing_days_changed", schedule.code);
}

/** Its days that are neither past nor paid for, and so can be skipped at no cost. */
export function skippableDays(arrangement: Arrangement, now: Date, span = MAX_DAYS_AHEAD): string[] {
  const [today, unpaidFrom] = [tehranDay(now), firstUnpaidDay(arrangement)];
  return usualDays(arrangement.schedule, laterDay(unpaidFrom, today), span);
}

/** Replaces the days that the family does not want. */
export async function skipDays(
  ctx: Context,
  input: { code: string; days: string[]; skipsHolidays: boolean },
): Promise<void> {
  requireActor(ctx, "family");
  await limitRate(ctx, `skip:${ctx.actor.customerId}`, { uses: 20, minutes: 24 * 60 });
  await transact(ctx, async (tx) => {
    const arrangement = await lockMyArrangement(tx, input.code);
    const skippable = skippableDays(arrangement, tx.now);
    // A day that has been paid for since the form was drawn would otherwise seem skipped, and a nurse would come.
    const isPaidFor = (day: string) =>
      day < firstUnpaidDay(arrangement) && !arrangement.schedule.skippedDays.includes(day);
    if (input.days.some(isPaidFor)) throw new AppError("day_is_paid");
    const skippedDays = skippable.filter((day) => input.days.includes(day));
    await setSkipped(tx, arrangement, { skippedDays, skipsHolidays: input.skipsHolidays });
  });
}

/** Skips a pause's days in all of a patient's ongoing care. Returns how many that is. */
export async function skipForPause(
  tx: Tx,
  patientId: number,
  pause: { firstDay: string; lastDay: string },
): Promise<number> {
  let count = 0;
  for (const { id } of await runningSchedulesOf(tx, patientId)) {
    const arrangement = await lockArrangement(tx, eq(recurringBookingSchedules.id, id));
    if (!arrangement.paid) continue;
    const { skippedDays, skipsHolidays } = arrangement.schedule;
    const isNew = (day: string) => day >= pause.firstDay && day <= pause.lastDay && !skippedDays.includes(day);
    const added = skippableDays(arrangement, tx.now).filter(isNew);
    if (added.length > 0)
      await setSkipped(tx, arrangement, { skippedDays: [...skippedDays, ...added].sort(), skipsHolidays });
    count += added.length;
  }
  return count;
}
