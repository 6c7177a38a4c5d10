import { and, asc, eq } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import { tierForNotice } from "@/lib/booking/call-off-visit";
import { MAX_DAYS_AHEAD } from "@/lib/booking/schedule";
import { isNotExtraTime, myBookings } from "@/lib/booking/sessions";
import type { BookedVisit } from "@/lib/booking/types";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { selectVisits } from "@/lib/visits/attendance";
import { isUpcoming } from "@/lib/visits/nurse-visits";
import { searchEndsAt } from "./cover-times";
import { barToExtraTime, extraTimeChoices } from "./extra-time";
import { barToMoving, busyAround, lastDayToMoveTo, noticeGiven } from "./moves";
import { barToCover } from "./seek-cover";
import { sideOf } from "./sides";

export type VisitChoices = Awaited<ReturnType<typeof visitChoices>>;

async function moveChoices(ctx: Context, booked: BookedVisit) {
  const { booking, visit } = booked;
  const lastDay = await lastDayToMoveTo(ctx, visit);
  const farOff = { startsAt: tehranInstant(shiftDay(tehranDay(ctx.now), MAX_DAYS_AHEAD)) };
  const refundBpWith = (movedWithMinutes: number | null) =>
    tierForNotice(booking, { ...farOff, movedWithMinutes }, ctx.now).refundBp;
  const keptRefundBp = refundBpWith(noticeGiven(visit, { proposedBy: sideOf(ctx), createdAt: ctx.now }));
  return {
    lastDay,
    busy: await busyAround(ctx, booked),
    holidays: await holidaysBetween(ctx, tehranDay(ctx.now), lastDay),
    /** The most that cancelling would return after this move, if that is less than it would otherwise be. */
    keptRefundBp: sideOf(ctx) === "family" && keptRefundBp < refundBpWith(null) ? keptRefundBp : null,
  };
}

/** What the actor can propose for one of its visits, with the cost of each. What it cannot is null. */
export async function visitChoices(ctx: Context, code: string) {
  const side = sideOf(ctx);
  const booked = found(
    await selectVisits(ctx).where(and(myBookings(ctx), eq(bookingSessions.code, code), isNotExtraTime)),
  );
  const { booking, visit } = booked;
  const [noMove, noExtraTime, noCover] = await Promise.all([
    barToMoving(ctx, visit),
    barToExtraTime(ctx, visit),
    barToCover(ctx, booked),
  ]);
  const lengths = noExtraTime ? null : await extraTimeChoices(ctx, booked);
  return {
    ...{ code, side },
    booking: booking.code,
    startsAt: visit.startsAt,
    endsAt: visit.endsAt,
    extraUntil: visit.extraUntil,
    move: noMove ? null : await moveChoices(ctx, booked),
    isPinnedByExtraTime: noMove === "move_has_extra_time",
    extraTime: lengths?.map(({ minutes, endsAt, grossIrr, payoutIrr }) => ({
      ...{ minutes, endsAt, grossIrr },
      amountIrr: side === "nurse" ? payoutIrr : grossIrr,
    })),
    cover: noCover
      ? null
      : {
          endsAt: searchEndsAt(visit, ctx.now),
          amountIrr: side === "nurse" ? visit.visitPayoutAmount : visit.grossPriceIrr,
        },
    mayCancel: visit.status === "scheduled" && ctx.now < visit.endsAt,
  };
}

const SOONEST = 30;

/** The actor's next few visits, for support to choose from while it is on the telephone. */
export function myNextVisits(ctx: Context) {
  const { code, startsAt, endsAt } = bookingSessions;
  return ctx.db
    .select({ code, startsAt, endsAt, booking: bookings.code })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .where(and(myBookings(ctx), isNotExtraTime, isUpcoming(ctx.now)))
    .orderBy(asc(startsAt))
    .limit(SOONEST);
}
