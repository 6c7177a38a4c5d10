import { and, desc, eq, or, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { unseal } from "@/db/keyring";
import {
  bookingSessions,
  bookings,
  fullName,
  nurseProfiles,
  patientCareRecords,
  users,
  visitVerifications,
} from "@/db/schema";
import { myBookings } from "@/lib/booking/sessions";
import { findPatient } from "@/lib/families/patients";
import { logClinicalRead } from "@/lib/families/record-access";
import { maskContactNumbers } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { audit } from "@/lib/platform/audit";
import { type Context, type FamilyContext, type NurseContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { nurseMaySeePatient } from "@/lib/support/clinical-access";
import { reportContactNumber } from "@/lib/support/contact-alerts";
import { isHeldBy } from "@/lib/support/visit-alerts";
import { selectVisits } from "./attendance";
import { checkInOpensAt } from "./check-in";
import type { EventHandler } from "./event-handler";
import { isCorrectable } from "./nurse-reports";

const records = patientCareRecords;

/** A note does not wait on the check-in being accepted: what she saw of the patient matters either way. */
export const writeNote: EventHandler<"note"> = {
  async doubt(tx, { visit }) {
    if (visit.status === "in_progress") return null;
    if (tx.now < checkInOpensAt(visit)) return "not_checked_in";
    // Notes from a phone that was offline while its visit was called missed are still wanted.
    const checkIns = eq(visitVerifications.bookingSessionId, visit.id);
    const isContested = visit.status === "missed" && isCorrectable(visit, tx.now);
    if (isContested && (await tx.db.$count(visitVerifications, checkIns))) return null;
    const isOpen = or(nurseMaySeePatient(tx.now), isHeldBy(["doubtful_evidence"]));
    const [open] = await selectVisits(tx).where(and(eq(bookingSessions.id, visit.id), isOpen));
    return open ? null : "access_ended";
  },

  async apply(tx, { booking, visit }, { notes, vitals, occurredAt }) {
    const record = await tx.db
      .insert(records)
      .values({
        patientId: booking.patientId,
        bookingId: booking.id,
        bookingSessionId: visit.id,
        nurseId: booking.nurseId,
        notes,
        vitalsJson: vitals,
        writtenAt: occurredAt,
        createdAt: tx.now,
      })
      .returning({ id: records.id });
    await audit(tx, records, only(record).id, "created", { visit: visit.code });
    await reportContactNumber(tx, notes, { about: [bookings, booking.id], code: booking.code, bookingId: booking.id });
    await notify(tx, { customerId: booking.customerId }, "care_note_added", booking.code);
  },
};

export type CareNote = Awaited<ReturnType<typeof selectNotes>>[number];

/** Latest first. The caller has already established that its actor may read them. */
export function selectNotes(ctx: Context, which: SQL) {
  return ctx.db
    .select({
      visit: bookingSessions.code,
      author: fullName,
      writtenAt: records.writtenAt,
      // It is stored whole. The family is not shown a number in it, just as in a message.
      notes:
        ctx.actor.kind === "family"
          ? sql`${records.notes}`.mapWith((stored) => maskContactNumbers(unseal(stored)))
          : records.notes,
      vitals: records.vitalsJson,
    })
    .from(records)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, records.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .leftJoin(bookingSessions, eq(bookingSessions.id, records.bookingSessionId))
    .where(which)
    .orderBy(desc(records.writtenAt), desc(records.id));
}

async function historyOf(ctx: Context, patientId: number, page: number) {
  const notes = await pageOf(selectNotes(ctx, eq(records.patientId, patientId)), page);
  return mapPage(notes, ({ visit: _ofAnotherBooking, ...note }) => note);
}

export async function historyForFamily(ctx: FamilyContext, patientCode: string, page: number) {
  const patient = await findPatient(ctx, patientCode, { evenRemoved: true });
  return { patientName: patient.displayName, notes: await historyOf(ctx, patient.id, page) };
}

/** Every nurse's notes on the patient of this visit, for as long as its booking is open to her. */
export async function historyForNurse(ctx: NurseContext, visitCode: string, page: number) {
  requireActor(ctx, "nurse");
  const { booking } = found(
    await ctx.db
      .select({ booking: bookings })
      .from(bookingSessions)
      .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
      .where(and(myBookings(ctx), eq(bookingSessions.code, visitCode), nurseMaySeePatient(ctx.now))),
  );
  await logClinicalRead(ctx, booking);
  const { firstName, lastName } = booking.patientSnapshotJson;
  return { patientName: `${firstName} ${lastName}`, notes: await historyOf(ctx, booking.patientId, page) };
}
