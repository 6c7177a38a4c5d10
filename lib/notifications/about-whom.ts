import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { isLetIn } from "@/db/relatives";
import {
  bookingRequests,
  bookingSessions,
  bookings,
  fullName,
  incidents,
  nurseProfiles,
  patientRelatives,
  patients,
  paymentTransactions,
  recurringBookingSchedules,
  tickets,
  users,
  visitCovers,
} from "@/db/schema";
import type { PatientSnapshot } from "@/db/snapshots";
import type { UserContext } from "@/lib/platform/context";
import { may } from "@/lib/platform/permissions";
import { hasWorkedOn, nurseMaySeePatient } from "@/lib/support/clinical-access";

// A notification stores a code. Names are looked up each time it is shown, by what its reader may see at that moment.

type Whom = { patient?: string | null; nurse?: string | null };
type Named = Whom & { code: string };

const schedules = recurringBookingSchedules;

/** After cover has been sought, the news may be of another nurse than the booking's. */
const bookedNurse = sql<string | null>`case when not exists (
  select from ${visitCovers} cover join ${bookingSessions} visit on visit.id = cover.booking_session_id
  where visit.booking_id = ${bookings.id}) then ${fullName} end`;

async function forFamily(ctx: UserContext, customerId: number, codes: string[]): Promise<Named[]> {
  const patient = patients.displayName;
  const isTheirs = (code: PgColumn) => and(inArray(code, codes), eq(patients.customerId, customerId));
  const ofRequests = (code: PgColumn) =>
    ctx.db
      .select({ code: sql<string>`${code}`, patient, nurse: bookedNurse })
      .from(bookingRequests)
      .innerJoin(patients, eq(patients.id, bookingRequests.patientId))
      .innerJoin(nurseProfiles, eq(nurseProfiles.id, bookingRequests.nurseId))
      .innerJoin(users, eq(users.id, nurseProfiles.userId))
      .leftJoin(bookings, eq(bookings.bookingRequestId, bookingRequests.id));
  const found = await Promise.all([
    ofRequests(bookingRequests.code).where(isTheirs(bookingRequests.code)),
    ofRequests(paymentTransactions.code)
      .innerJoin(paymentTransactions, eq(paymentTransactions.bookingRequestId, bookingRequests.id))
      .where(isTheirs(paymentTransactions.code)),
    ofRequests(tickets.referenceCode)
      .innerJoin(tickets, eq(tickets.bookingId, bookings.id))
      .where(isTheirs(tickets.referenceCode)),
    ofRequests(schedules.code)
      .innerJoin(schedules, eq(schedules.id, bookingRequests.scheduleId))
      .where(isTheirs(schedules.code)),
    ctx.db.select({ code: patients.code, patient }).from(patients).where(isTheirs(patients.code)),
    // The name that the holder gave her, such as "Mother", may not be what she is to a relative.
    ctx.db
      .select({
        code: patients.code,
        patient: sql<string>`concat_ws(' ', ${patients.firstName}, ${patients.lastName})`,
      })
      .from(patientRelatives)
      .innerJoin(patients, eq(patients.id, patientRelatives.patientId))
      .where(and(inArray(patients.code, codes), eq(patientRelatives.userId, ctx.actor.userId), isLetIn)),
  ]);
  return found.flat();
}

const ofBookings = (ctx: UserContext, code: PgColumn) =>
  ctx.db.select({ code: sql<string>`${code}`, snapshot: bookings.patientSnapshotJson }).from(bookings);

const named = ({ code, snapshot }: { code: string; snapshot: PatientSnapshot }): Named => ({
  code,
  patient: `${snapshot.firstName} ${snapshot.lastName}`.trim(),
});

/** Only through a paid booking, and for as long as its patient is open to her. */
async function forNurse(ctx: UserContext, nurseId: number, codes: string[]): Promise<Named[]> {
  const isOpen = (code: PgColumn, isHers: SQL) =>
    and(inArray(code, codes), isHers, nurseMaySeePatient(ctx.now, nurseId));
  const found = await Promise.all([
    ofBookings(ctx, bookings.code).where(isOpen(bookings.code, hasWorkedOn(nurseId))),
    ofBookings(ctx, bookingSessions.code)
      .innerJoin(bookingSessions, eq(bookingSessions.bookingId, bookings.id))
      .where(isOpen(bookingSessions.code, eq(bookingSessions.nurseId, nurseId))),
    ofBookings(ctx, schedules.code)
      .innerJoin(bookingRequests, eq(bookingRequests.id, bookings.bookingRequestId))
      .innerJoin(schedules, eq(schedules.id, bookingRequests.scheduleId))
      .where(isOpen(schedules.code, eq(bookings.nurseId, nurseId))),
  ]);
  return found.flat().map(named);
}

async function forStaff(ctx: UserContext, codes: string[]): Promise<Named[]> {
  const rows = await ofBookings(ctx, incidents.code)
    .innerJoin(incidents, eq(incidents.bookingId, bookings.id))
    .where(inArray(incidents.code, codes));
  return rows.map(named);
}

/** A centre is never told a patient's name, and a nurse's only while she is under it. */
function forCenter(ctx: UserContext, centerId: number, codes: string[]): Promise<Named[]> {
  return ctx.db
    .select({ code: nurseProfiles.code, nurse: fullName })
    .from(nurseProfiles)
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(and(inArray(nurseProfiles.code, codes), eq(nurseProfiles.partnerCenterId, centerId)));
}

async function namesFor(ctx: UserContext, codes: string[]): Promise<Named[]> {
  const { actor } = ctx;
  if (codes.length === 0) return [];
  if (actor.kind === "family") return forFamily(ctx, actor.customerId, codes);
  if (actor.kind === "nurse") return forNurse(ctx, actor.nurseId, codes);
  if (actor.kind === "partner") return forCenter(ctx, actor.partnerCenterId, codes);
  const readsIncidents = actor.kind === "staff" && may(actor, "read_clinical") && may(actor, "work_incidents");
  return readsIncidents ? forStaff(ctx, codes) : [];
}

export async function aboutWhom(ctx: UserContext, codes: string[]): Promise<Map<string, Whom>> {
  return new Map((await namesFor(ctx, codes)).map(({ code, ...whom }) => [code, whom]));
}
