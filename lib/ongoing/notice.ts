import { and, asc, eq, getTableColumns, gt, gte, inArray } from "drizzle-orm";
import { bookingRequests, bookingSessions, bookings, recurringBookingSchedules } from "@/db/schema";
import type { Booking } from "@/lib/booking/confirm-booking";
import { lockNursesOfVisits } from "@/lib/booking/lock-nurses";
import { changeSchedule, type Schedule } from "@/lib/booking/schedules";
import { lockVisits, myBookings } from "@/lib/booking/sessions";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { type Tx, transact } from "@/lib/platform/transaction";
import { cancelChosen, cancellable } from "@/lib/refunds/cancel-visits";
import { readSettings } from "@/lib/settings/settings";
import { lockMyArrangement, mySchedules, tellSides } from "./arrangement";
import { redraw } from "./draw-period";

export const lastDayByNotice = async (ctx: Context) =>
  shiftDay(tehranDay(ctx.now), (await readSettings(ctx)).ongoing_notice_days);

/** Its paid bookings that run past a day. */
const bookingsPast = (ctx: Context, { id }: Schedule, lastDay: string) =>
  ctx.db
    .select(getTableColumns(bookings))
    .from(bookings)
    .innerJoin(bookingRequests, eq(bookingRequests.id, bookings.bookingRequestId))
    .where(and(eq(bookingRequests.scheduleId, id), gt(bookings.endsAt, tehranInstant(shiftDay(lastDay, 1)))))
    .orderBy(asc(bookings.id));

/** A nurse's notice gives up only her own visits. */
function visitsAfter(ctx: Context, booking: Booking, lastDay: string) {
  requireActor(ctx, "family", "nurse");
  const isAfter = gte(bookingSessions.startsAt, tehranInstant(shiftDay(lastDay, 1)));
  return cancellable(
    ctx,
    booking,
    ctx.actor.kind,
    and(isAfter, ctx.actor.kind === "nurse" ? myBookings(ctx) : undefined),
  );
}

/** What giving notice today would cancel. */
export async function previewNotice(ctx: Context, schedule: Schedule) {
  const lastDay = await lastDayByNotice(ctx);
  const paid = await bookingsPast(ctx, schedule, lastDay);
  const visits = (await Promise.all(paid.map((booking) => visitsAfter(ctx, booking, lastDay)))).flat();
  return { lastDay, visitCount: visits.length, refundIrr: sumOf(visits, ({ refundIrr }) => refundIrr) };
}

/** Its own, and any who cover a visit that is still to come. */
function lockItsNurses(tx: Tx, code: string) {
  const schedules = recurringBookingSchedules;
  const periods = tx.db
    .select({ id: bookingRequests.id })
    .from(bookingRequests)
    .innerJoin(schedules, eq(schedules.id, bookingRequests.scheduleId))
    .where(and(mySchedules(tx), eq(schedules.code, code)));
  return lockNursesOfVisits(tx, and(inArray(bookings.bookingRequestId, periods), gt(bookings.endsAt, tx.now)));
}

/** Care goes on for the days of notice. Paid visits after them are cancelled, and none is drawn up. */
export async function giveNotice(ctx: Context, input: { code: string; shownRefundIrr: bigint }): Promise<void> {
  requireActor(ctx, "family", "nurse");
  const ending = ctx.actor.kind;
  await transact(ctx, async (tx) => {
    await lockItsNurses(tx, input.code);
    const arrangement = await lockMyArrangement(tx, input.code);
    if (arrangement.schedule.lastDay) throw new AppError("state_changed");
    const lastDay = await lastDayByNotice(tx);
    const schedule = await changeSchedule(tx, arrangement.schedule, { lastDay, ending });
    await redraw(tx, { ...arrangement, schedule });

    let refundIrr = 0n;
    for (const { id } of await bookingsPast(tx, schedule, lastDay)) {
      const { booking } = await lockVisits(tx, eq(bookings.id, id));
      const chosen = await visitsAfter(tx, booking, lastDay);
      if (chosen.length > 0) await cancelChosen(tx, booking, chosen, { reasonCategory: "care_ended" });
      refundIrr += sumOf(chosen, (each) => each.refundIrr);
    }
    if (refundIrr !== input.shownRefundIrr) throw new AppError("refund_changed");
    await tellSides(tx, schedule, "ongoing_ending", { startsAt: tehranInstant(lastDay, schedule.startTime) });
  });
}
