import { subDays } from "date-fns";
import { and, desc, eq, gte, isNotNull, not } from "drizzle-orm";
import { bookings, incidents, patientCareRecords, patients } from "@/db/schema";
import { planOf } from "@/lib/care-plan/plan";
import { isCorrected, ofPatient, selectEntries } from "@/lib/care-record/entries";
import { woundPhoto } from "@/lib/care-record/wounds";
import { subjectOf } from "@/lib/care-rules/plan";
import { openRecord } from "@/lib/families/open-record";
import { type Context, createContext, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { photoForNurse } from "@/lib/visits/nurse-record";

const records = patientCareRecords;
const MOST_READINGS = 1000;

export async function timelineOf(ctx: Context, patientCode: string, page: number) {
  const { patient } = await openRecord(ctx, patientCode);
  return pageOf(selectEntries(ctx, ofPatient(patient.id)), page);
}

/** Those that stand, oldest first. */
export async function readingsSince(ctx: Context, patientId: number, since: Date) {
  const isReading = and(isNotNull(records.vitalsJson), not(isCorrected), gte(records.writtenAt, since));
  const entries = await selectEntries(ctx, and(ofPatient(patientId), isReading)).limit(MOST_READINGS);
  return entries.reverse().map(({ key, writtenAt, vitals, details }) => ({
    key,
    writtenAt,
    vitals: vitals ?? {},
    assessment: details.assessment,
  }));
}

export type TrendReading = Awaited<ReturnType<typeof readingsSince>>[number];

export async function trendsOf(ctx: Context, patientCode: string, days: number) {
  const { patient, ageMonths } = await openRecord(ctx, patientCode);
  const span = { startsAt: subDays(ctx.now, days), endsAt: ctx.now };
  const [plan, readings] = await Promise.all([planOf(ctx, patient.id), readingsSince(ctx, patient.id, span.startsAt)]);
  return { span, readings, subject: subjectOf({ ageMonths, plan, entries: [] }, ctx.now) };
}

export async function photoOf(ctx: Context, patientCode: string, key: string): Promise<Buffer> {
  const { actor } = ctx;
  if (actor.kind === "nurse") return photoForNurse(createContext(ctx.runtime, actor, ctx), patientCode, key);
  const { patient, as } = await openRecord(ctx, patientCode);
  return woundPhoto(ctx, patient.id, key, { isHolder: as === "holder" });
}

/** The readings and doses behind an incident, and whose record they are in. Opening the incident is the logged read. */
export async function recordOfIncident(ctx: StaffContext, incidentCode: string) {
  requirePermission(ctx, "read_clinical");
  const { id, patient } = found(
    await ctx.db
      .select({ id: incidents.id, patient: patients.code })
      .from(incidents)
      .innerJoin(bookings, eq(bookings.id, incidents.bookingId))
      .innerJoin(patients, eq(patients.id, bookings.patientId))
      .where(eq(incidents.code, incidentCode)),
  );
  const [latest] = await ctx.db
    .select({ booking: bookings.code })
    .from(records)
    .innerJoin(bookings, eq(bookings.id, records.bookingId))
    .where(eq(records.incidentId, id))
    .orderBy(desc(records.id))
    .limit(1);
  return {
    patient,
    latestBooking: latest?.booking,
    entries: await selectEntries(ctx, eq(records.incidentId, id)).limit(50),
  };
}
