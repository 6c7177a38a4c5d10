import { subDays, subHours } from "date-fns";
import { and, desc, eq, gte, inArray, isNull, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { unseal } from "@/db/keyring";
import { bookingSessions, carePlanItems, fullName, nurseProfiles, patientCareRecords, users } from "@/db/schema";
import type { BookedVisit } from "@/lib/booking/sessions";
import { masked, readsAsFamily } from "@/lib/care-plan/plan";
import type { Entry } from "@/lib/care-rules/plan";
import { maskContactNumbers } from "@/lib/iran";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import type { Tx } from "@/lib/platform/transaction";
import type { EntryDetails } from "@/lib/vocabulary/care";

const records = patientCareRecords;

export type EntryRow = typeof records.$inferSelect;

/** Whose record it goes in, and the visit that it was made at, unless the family made it. */
export type Scene = { patientId: number; booked?: BookedVisit };

export const sceneOf = (booked: BookedVisit) => ({ patientId: booked.booking.patientId, booked });

export const isCorrected = sql<boolean>`exists (select from ${records} later
  where later.patient_id = patient_care_records.patient_id and later.corrects_key = patient_care_records.entry_key)`;

export const ofPatient = (patientId: number) => eq(records.patientId, patientId);

/** Latest first. The caller has already established that its actor may read them. */
export function selectEntries(ctx: Context, which: SQL | undefined) {
  const { kind, writtenAt, dueAt } = records;
  const isFamily = readsAsFamily(ctx);
  const shown = (stored: string) => (isFamily ? maskContactNumbers(unseal(stored)) : unseal(stored));
  function detailsIn(stored: string): EntryDetails {
    const details: EntryDetails = stored ? JSON.parse(unseal(stored)) : {};
    return isFamily ? masked(details) : details;
  }
  return ctx.db
    .select({
      ...{ kind, writtenAt, dueAt, isCorrected },
      key: records.entryKey,
      corrects: records.correctsKey,
      notes: sql`${records.notes}`.mapWith(shown) as SQL<string | null>,
      vitals: records.vitalsJson,
      details: sql`coalesce(${records.detailsJson}::text, '')`.mapWith(detailsIn),
      item: carePlanItems.code,
      visit: bookingSessions.code,
      author: sql<string | null>`case when ${records.nurseId} is not null then ${fullName} end`,
      isByFamily: isNull(records.nurseId).mapWith(Boolean),
      isMine: sql<boolean>`coalesce(${users.id}, ${records.authorUserId}) = ${userIdOf(ctx.actor) ?? 0}`,
    })
    .from(records)
    .leftJoin(nurseProfiles, eq(nurseProfiles.id, records.nurseId))
    .leftJoin(users, eq(users.id, nurseProfiles.userId))
    .leftJoin(bookingSessions, eq(bookingSessions.id, records.bookingSessionId))
    .leftJoin(carePlanItems, eq(carePlanItems.id, records.planItemId))
    .where(which)
    .orderBy(desc(records.writtenAt), desc(records.id));
}

/** Long enough for a daily dose's interval, and for a 24-hour visit's first dose to be checked at its end. */
const RECENT_HOURS = 50;
const WOUND_DAYS = 30;

/** All that can bear on a dose or a reading at `at`. */
export const entriesAround = (ctx: Context, patientId: number, at: Date): Promise<Entry[]> =>
  selectEntries(ctx, and(ofPatient(patientId), gte(records.writtenAt, subHours(at, RECENT_HOURS))));

/** The same, with the last handover and the wounds of the last month. */
export async function entriesForShift(ctx: Context, patientId: number): Promise<Entry[]> {
  const older = (kind: Entry["kind"], since: Date, count: number) =>
    selectEntries(ctx, and(ofPatient(patientId), inArray(records.kind, [kind]), gte(records.writtenAt, since))).limit(
      count,
    );
  const lists = await Promise.all([
    entriesAround(ctx, patientId, ctx.now),
    older("handover", new Date(0), 1),
    older("wound", subDays(ctx.now, WOUND_DAYS), 10),
  ]);
  return [...new Map(lists.flat().map((entry) => [entry.key, entry])).values()];
}

type NewEntry = Omit<typeof records.$inferInsert, "patientId" | "createdAt"> & { entryKey: string };

export async function writeEntry(tx: Tx, { patientId, booked }: Scene, entry: NewEntry): Promise<EntryRow> {
  const author = booked
    ? { bookingId: booked.booking.id, bookingSessionId: booked.visit.id, nurseId: booked.booking.nurseId }
    : { authorUserId: userIdOf(tx.actor) };
  const [row] = await tx.db
    .insert(records)
    .values({ ...entry, ...author, patientId, createdAt: tx.now })
    .onConflictDoNothing()
    .returning();
  // Its key is that of something else.
  if (!row) throw new AppError("invalid_input");
  await audit(tx, records, row.id, "created", booked && { visit: booked.visit.code });
  return row;
}

export async function findEntry(ctx: Context, patientId: number, key: string): Promise<EntryRow | undefined> {
  return (
    await ctx.db
      .select()
      .from(records)
      .where(and(ofPatient(patientId), eq(records.entryKey, key)))
  )[0];
}

export async function setAlarm(tx: Tx, { id }: EntryRow, alarm: Partial<Pick<EntryRow, "incidentId" | "alarmAt">>) {
  await tx.db.update(records).set(alarm).where(eq(records.id, id));
}

/** Changes whenever the plan or the record does, and says nothing of either. */
export async function versionOfRecord(ctx: Context, patientId: number): Promise<string> {
  const { version } = only(
    await ctx.db.execute<{ version: string }>(sql`select concat(
      (select max(revision) from ${carePlanItems} where patient_id = ${patientId}), '.',
      (select count(*) from ${records} where patient_id = ${patientId})) as version`),
  );
  return version;
}
