import { addHours } from "date-fns";
import { and, asc, desc, eq, gt, not, sql } from "drizzle-orm";
import { bookingSessions, bookings, patients } from "@/db/schema";
import { instructionsOf } from "@/lib/booking/care-instructions";
import type { Booking } from "@/lib/booking/confirm-booking";
import { ageInMonths } from "@/lib/families/patients";
import { audit } from "@/lib/platform/audit";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { isVisitHeld } from "@/lib/support/alerts";
import { attendanceOf, selectVisits, type VisitRow } from "./attendance";
import { checkInOpensAt } from "./check-in";

function mine(ctx: NurseContext) {
  requireActor(ctx, "nurse");
  return eq(bookingSessions.nurseId, ctx.actor.nurseId);
}

/** From confirmation until the last dispute window closes. A booking that never completes lapses as if it had on time. */
function maySeePatient(booking: Booking, now: Date): boolean {
  const until = booking.disputeWindowEndsAt ?? addHours(booking.endsAt, booking.disputeWindowHours);
  return booking.status !== "cancelled" && now < until;
}

export type NurseVisitSummary = ReturnType<typeof summarize>;

function summarize(row: VisitRow, now: Date) {
  const { booking, visit } = row;
  const { firstName, lastName } = booking.patientSnapshotJson;
  const { city, district } = booking.addressSnapshotJson;
  return {
    ...attendanceOf(row, now),
    bookingCode: booking.code,
    visitCount: booking.sessionCount,
    service: booking.variantSnapshotJson,
    place: { city, district },
    patientName: maySeePatient(booking, now) ? `${firstName} ${lastName}` : null,
    checkInOpensAt: checkInOpensAt(visit),
    earningsIrr: visit.visitPayoutAmount,
  };
}

/** Visits under way or still to come, soonest first; or past ones, latest first. */
export async function listNurseVisits(ctx: NurseContext, filter: { upcoming: boolean; page: number }) {
  const { id, status, startsAt, endsAt } = bookingSessions;
  const upcoming = sql`(${status} = 'in_progress' or (${status} = 'scheduled' and ${gt(endsAt, ctx.now)}))`;
  const visits = selectVisits(ctx)
    .where(and(mine(ctx), filter.upcoming ? upcoming : not(upcoming)))
    .orderBy((filter.upcoming ? asc : desc)(startsAt), asc(id));
  return mapPage(await pageOf(visits, filter.page), (row) => summarize(row, ctx.now));
}

export async function listVisitsOfBooking(ctx: NurseContext, bookingCode: string): Promise<NurseVisitSummary[]> {
  const rows = await selectVisits(ctx)
    .where(and(mine(ctx), eq(bookings.code, bookingCode)))
    .orderBy(asc(bookingSessions.sessionIndex));
  return rows.map((row) => summarize(row, ctx.now));
}

export type NurseVisit = Awaited<ReturnType<typeof nurseVisit>>;

/** With the address and care instructions while she may see them. Each such read is logged against the patient. */
export async function nurseVisit(ctx: NurseContext, code: string) {
  const row = found(await selectVisits(ctx).where(and(mine(ctx), eq(bookingSessions.code, code))));
  const { booking } = row;
  const summary = { ...summarize(row, ctx.now), isHeldByAlert: await isVisitHeld(ctx, row.visit.id) };
  if (!maySeePatient(booking, ctx.now)) return { ...summary, care: null };

  await audit(ctx, patients, booking.patientId, "clinical_read", { booking: booking.code });
  const care = {
    ageMonths: ageInMonths(booking.patientSnapshotJson.birthDate, ctx.now),
    address: booking.addressSnapshotJson,
    instructions: await instructionsOf(ctx, booking.bookingRequestId),
  };
  return { ...summary, care };
}
