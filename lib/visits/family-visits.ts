import { and, asc, eq } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import { myBookings } from "@/lib/booking/sessions";
import { sumOf } from "@/lib/money";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { attendanceOf, selectVisits } from "./attendance";

export type FamilyBooking = Awaited<ReturnType<typeof familyBooking>>;

export async function familyBooking(ctx: FamilyContext, code: string) {
  requireActor(ctx, "family");
  const rows = await selectVisits(ctx)
    .where(and(myBookings(ctx), eq(bookings.code, code)))
    .orderBy(asc(bookingSessions.sessionIndex));
  const { booking } = found(rows);

  const undelivered = rows.filter(({ visit }) => visit.status === "scheduled" || visit.status === "in_progress");
  return {
    status: booking.status,
    paidIrr: booking.grossPriceIrr,
    undeliveredIrr: sumOf(undelivered, ({ visit }) => visit.grossPriceIrr),
    cancelledIrr: sumOf(rows, ({ visit }) => (visit.status === "cancelled" ? visit.grossPriceIrr : 0n)),
    isNurseUnavailable: rows.some(({ visit }) => visit.cancelAt) && !(await mayStillDeliver(ctx, booking.variantId)),
    isCompleted: booking.completedAt !== null,
    visits: rows.map((row) => ({
      ...attendanceOf(row, ctx.now),
      doorCode: row.visit.doorCode,
      isConfirmed: row.visit.familyConfirmedAt !== null,
    })),
  };
}
