import { and, asc, eq, ne } from "drizzle-orm";
import { bookingSessions, bookings, patientCareRecords, refunds } from "@/db/schema";
import { myBookings } from "@/lib/booking/sessions";
import { sumOf } from "@/lib/money";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { attendanceOf, selectVisits, type VisitRow } from "./attendance";
import { selectNotes } from "./care-notes";

export type FamilyBooking = Awaited<ReturnType<typeof familyBooking>>;

/** Where the family's payment stands. The four parts add up to it. */
async function moneyOf(ctx: FamilyContext, rows: VisitRow[]) {
  const { booking } = found(rows);
  const priceOf = (...statuses: VisitRow["visit"]["status"][]) =>
    sumOf(rows, ({ visit }) => (statuses.includes(visit.status) ? visit.grossPriceIrr : 0n));
  const standing = await ctx.db
    .select({ amount: refunds.amount })
    .from(refunds)
    .where(and(eq(refunds.bookingId, booking.id), ne(refunds.status, "rejected")));
  const refundIrr = sumOf(standing, ({ amount }) => amount);
  return {
    paidIrr: booking.grossPriceIrr,
    deliveredIrr: priceOf("completed"),
    undeliveredIrr: priceOf("scheduled", "in_progress"),
    refundIrr,
    keptIrr: priceOf("missed", "cancelled") - refundIrr,
  };
}

export async function familyBooking(ctx: FamilyContext, code: string) {
  requireActor(ctx, "family");
  const rows = await selectVisits(ctx)
    .where(and(myBookings(ctx), eq(bookings.code, code)))
    .orderBy(asc(bookingSessions.sessionIndex));
  const { booking } = found(rows);
  const notes = (await selectNotes(ctx, eq(patientCareRecords.bookingId, booking.id))).reverse();

  return {
    status: booking.status,
    money: await moneyOf(ctx, rows),
    isNurseUnavailable: rows.some(({ visit }) => visit.cancelAt) && !(await mayStillDeliver(ctx, booking.variantId)),
    isCompleted: booking.completedAt !== null,
    visits: rows.map((row) => ({
      ...attendanceOf(row, ctx.now),
      doorCode: row.visit.doorCode,
      isConfirmed: row.visit.familyConfirmedAt !== null,
      notes: notes.filter((note) => note.visit === row.visit.code),
    })),
  };
}
