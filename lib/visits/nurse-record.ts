import { and, eq, type SQL } from "drizzle-orm";
import { bookingSessions, bookings, patients } from "@/db/schema";
import { markHeard, myBookings } from "@/lib/booking/sessions";
import { ofPatient, selectEntries, versionOfRecord } from "@/lib/care-record/entries";
import { woundPhoto } from "@/lib/care-record/wounds";
import { logClinicalRead } from "@/lib/families/record-access";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { nurseMaySeePatient } from "@/lib/support/clinical-access";
import { extraTimeOf } from "./door-visits";

async function openBooking(ctx: NurseContext, which: SQL) {
  requireActor(ctx, "nurse");
  return found(
    await ctx.db
      .select({ booking: bookings, visit: bookingSessions, patient: patients.code })
      .from(bookingSessions)
      .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
      .innerJoin(patients, eq(patients.id, bookings.patientId))
      .where(and(myBookings(ctx), which, nurseMaySeePatient(ctx.now)))
      .limit(1),
  );
}

/** All that was recorded of the patient of this visit, for as long as its booking is open to her. */
export async function historyForNurse(ctx: NurseContext, visitCode: string, page: number) {
  const { booking, patient } = await openBooking(ctx, eq(bookingSessions.code, visitCode));
  await logClinicalRead(ctx, booking);
  const { firstName, lastName } = booking.patientSnapshotJson;
  const entries = await pageOf(selectEntries(ctx, ofPatient(booking.patientId)), page);
  return {
    patient,
    patientName: `${firstName} ${lastName}`,
    notes: mapPage(entries, (entry) => ({ ...entry, visit: null })),
  };
}

export async function photoForNurse(ctx: NurseContext, patientCode: string, key: string): Promise<Buffer> {
  const { booking } = await openBooking(ctx, eq(patients.code, patientCode));
  await logClinicalRead(ctx, booking);
  return woundPhoto(ctx, booking.patientId, key, {});
}

/** For an open shift to poll. `isDrained` is her phone's word that it holds nothing unsent. */
export async function shiftVersion(ctx: NurseContext, visitCode: string, { isDrained = false }) {
  const { booking, visit } = await openBooking(ctx, eq(bookingSessions.code, visitCode));
  if (isDrained) await markHeard(ctx);
  return {
    version: (await versionOfRecord(ctx, booking.patientId)) + (await extraTimeOf(ctx, visit)).version,
    at: ctx.now,
  };
}
