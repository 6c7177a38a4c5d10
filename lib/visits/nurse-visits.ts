import { and, asc, desc, eq, gt, not, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, bookingSessions, bookings } from "@/db/schema";
import { instructionsOf } from "@/lib/booking/care-instructions";
import { ageInMonths } from "@/lib/families/patients";
import { logClinicalRead } from "@/lib/families/record-access";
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
    patientName: row.isOpenToNurse ? `${firstName} ${lastName}` : null,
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
  if (!row.isOpenToNurse && row.visit.status !== "in_progress") return { ...summary, care: null, safety: null };

  await logClinicalRead(ctx, booking);
  const instructions = await instructionsOf(ctx, booking.bookingRequestId);
  // Whatever has become of her access, a patient whom she is with right now must stay safe.
  const safety = instructions && {
    allergies: instructions.allergies,
    contactName: instructions.emergencyContactName,
    contactPhone: instructions.emergencyContactPhone,
  };
  if (!row.isOpenToNurse) return { ...summary, care: null, safety };

  const { notes } = only(
    await ctx.db
      .select({ notes: bookingRequests.customerNotes })
      .from(bookingRequests)
      .where(eq(bookingRequests.id, booking.bookingRequestId)),
  );
  const ageMonths = ageInMonths(booking.patientSnapshotJson.birthDate, ctx.now);
  return { ...summary, safety, care: { ageMonths, address: booking.addressSnapshotJson, instructions, notes } };
}
