import { hash } from "node:crypto";
import { and, asc, eq, inArray, ne } from "drizzle-orm";
import { bookingSessions, bookings, patientCareRecords, refundLines, refunds } from "@/db/schema";
import { letDown } from "@/lib/booking/let-down";
import { myBookings } from "@/lib/booking/sessions";
import { selectEntries } from "@/lib/care-record/entries";
import { nursesById } from "@/lib/identity/nurse-profile";
import { familyIncidents } from "@/lib/incidents/seen-by";
import { sumOf } from "@/lib/money";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { attendanceOf, selectVisits, type VisitRow } from "./attendance";

export type FamilyBooking = Awaited<ReturnType<typeof familyBooking>>;

/** Where the family's payment stands. The other parts add up to what it paid. */
async function moneyOf(ctx: FamilyContext, rows: VisitRow[]) {
  const { booking } = found(rows);
  const lines = await ctx.db
    .select({ visitId: refundLines.bookingSessionId, amount: refundLines.amount, status: refunds.status })
    .from(refundLines)
    .innerJoin(refunds, eq(refunds.id, refundLines.refundId))
    .where(and(eq(refunds.bookingId, booking.id), ne(refunds.status, "rejected")));
  const refunded = (isCounted: (line: (typeof lines)[number]) => boolean) =>
    sumOf(lines.filter(isCounted), ({ amount }) => amount);
  const chargedFor = (...statuses: VisitRow["visit"]["status"][]) =>
    sumOf(rows, ({ visit }) =>
      statuses.includes(visit.status) ? visit.grossPriceIrr - refunded(({ visitId }) => visitId === visit.id) : 0n,
    );
  return {
    paidIrr: booking.grossPriceIrr,
    deliveredIrr: chargedFor("completed"),
    undeliveredIrr: chargedFor("scheduled", "in_progress"),
    keptIrr: chargedFor("missed", "cancelled"),
    refundIrr: refunded(({ status }) => status !== "succeeded"),
    refundedIrr: refunded(({ status }) => status === "succeeded"),
  };
}

export async function familyBooking(ctx: FamilyContext, code: string) {
  requireActor(ctx, "family");
  const rows = await selectVisits(ctx)
    .where(and(myBookings(ctx), eq(bookings.code, code)))
    .orderBy(asc(bookingSessions.startsAt), asc(bookingSessions.sessionIndex));
  const booking = found(
    await ctx.db
      .select()
      .from(bookings)
      .where(eq(bookings.id, found(rows).booking.id)),
  );
  const nurseOf = await nursesById(
    ctx,
    rows.map(({ visit }) => visit.nurseId),
  );
  const herOwn = rows.filter(({ visit }) => visit.nurseId === booking.nurseId && visit.status === "scheduled");
  const { bookingId, kind } = patientCareRecords;
  const notes = (
    await selectEntries(ctx, and(eq(bookingId, booking.id), inArray(kind, ["note", "handover"])))
  ).reverse();
  const incidents = await familyIncidents(ctx, code);
  const { uncovered, isNurseAtFault } = await letDown(ctx, booking);

  return {
    status: booking.status,
    money: await moneyOf(ctx, rows),
    isNurseUnavailable:
      herOwn.some(({ visit, seeksCover }) => visit.cancelAt && !seeksCover) &&
      !(await mayStillDeliver(ctx, booking.variantId)),
    needsCover: uncovered.length > 0,
    mayLeaveFree: isNurseAtFault && herOwn.some(({ visit }) => visit.startsAt > ctx.now),
    isCompleted: booking.completedAt !== null,
    incidents: incidents.map(({ visitIds, ...incident }) => incident),
    visits: rows.map((row) => ({
      ...attendanceOf(row, ctx.now),
      doorCode: row.visit.doorCode,
      revision: row.visit.revision,
      nurse: nurseOf(row.visit.nurseId),
      coverDueAt: row.visit.coverDueAt,
      hadIncident: incidents.some(({ visitIds }) => visitIds.includes(row.visit.id)),
      isConfirmed: row.visit.familyConfirmedAt !== null,
      notes: notes.filter((note) => note.visit === row.visit.code),
    })),
  };
}

/** Changes whenever the booking's page has something pressing to say. */
export function progressOfBooking({ visits, incidents }: FamilyBooking, proposals: string): string {
  const standings = visits.map((visit) => [
    visit.state,
    visit.isLate,
    visit.expectedAt,
    visit.revision,
    visit.seeksCover,
  ]);
  return hash("sha256", JSON.stringify([standings, incidents, proposals]), "base64url").slice(0, 12);
}
