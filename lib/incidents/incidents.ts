import { addHours, addMinutes } from "date-fns";
import { and, desc, eq, gt, inArray, isNotNull, ne, notExists, type SQL, sql } from "drizzle-orm";
import { bookingSessions, bookings, incidentEntries, incidents, patientCareRecords } from "@/db/schema";
import { STAFFED_BOOKING } from "@/db/staffing";
import { notify } from "@/lib/notifications/notify";
import { userIdOf } from "@/lib/platform/actors";
import type { Context } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { type IncidentKind, type IncidentSeverity, isConfidential } from "@/lib/vocabulary/incidents";

export type Incident = typeof incidents.$inferSelect;
export type Booking = typeof bookings.$inferSelect;
export type BookedIncident = { incident: Incident; booking: Booking };
type Entry = typeof incidentEntries.$inferInsert;

export const isNotClosed = ne(incidents.status, "closed");
export const bySeverity = sql`array_position(array['urgent', 'serious', 'minor'], ${incidents.severity})`;

/** An urgent one has a setting's minutes to be acknowledged. */
const HOURS = {
  urgent: { toAcknowledge: 0, toClose: 24 },
  serious: { toAcknowledge: 4, toClose: 72 },
  minor: { toAcknowledge: 24, toClose: 7 * 24 },
};

/** Its deadlines from now. An urgent one rings at once, a serious one if it is not taken in time, and a minor one never. */
export async function deadlinesFor(tx: Tx, severity: IncidentSeverity) {
  const { toAcknowledge, toClose } = HOURS[severity];
  const acknowledgeBy = addMinutes(tx.now, toAcknowledge * 60 || (await readSettings(tx)).escalation_minutes);
  const closeBy = addHours(tx.now, toClose);
  const escalateAt = { urgent: tx.now, serious: acknowledgeBy, minor: null }[severity];
  return { raisedAt: tx.now, acknowledgeBy, closeBy, overdueAt: closeBy, escalateAt, rounds: 0 };
}

export function wakeFor(tx: Tx, { id, escalateAt, overdueAt }: Incident): void {
  if (escalateAt) wakeAt(tx, "incident-escalation", id, escalateAt);
  if (overdueAt) wakeAt(tx, "incident-overdue", id, overdueAt);
}

export const selectIncidents = (ctx: Context, which: SQL | undefined) =>
  ctx.db
    .select({ incident: incidents, booking: STAFFED_BOOKING })
    .from(incidents)
    .innerJoin(bookings, eq(bookings.id, incidents.bookingId))
    .leftJoin(bookingSessions, eq(bookingSessions.id, incidents.bookingSessionId))
    .where(which);

export async function lockIncident(tx: Tx, which: SQL): Promise<BookedIncident> {
  return found(await selectIncidents(tx, which).for("no key update", { of: incidents }));
}

const records = patientCareRecords;
const isJoinedReading = and(isNotNull(records.incidentId), isNotNull(records.vitalsJson));

/** The readings that have opened or joined an incident, whichever nurse took them. */
export const joinedReadings = (ctx: Context, which: SQL) =>
  ctx.db
    .select({ incidentId: records.incidentId, visitId: records.bookingSessionId })
    .from(records)
    .where(and(isJoinedReading, which));

/** For a query on incidents: it was opened on this booking or visit, or a reading taken there has joined it. */
export function touches(ctx: Context, about: { visitId: number } | { bookingId: number }) {
  const at = (table: typeof incidents | typeof records) =>
    "visitId" in about ? eq(table.bookingSessionId, about.visitId) : eq(table.bookingId, about.bookingId);
  const joined = ctx.db
    .select({ id: sql<number>`${records.incidentId}` })
    .from(records)
    .where(and(isJoinedReading, at(records)));
  return inArray(incidents.id, ctx.db.select({ id: incidents.id }).from(incidents).where(at(incidents)).union(joined));
}

/** Where it now stands: an episode passes from nurse to nurse with its readings, until somebody reports on it again. */
export async function presentBooking(ctx: Context, { incident, booking }: BookedIncident): Promise<Booking> {
  if (isConfidential(incident.kind)) return booking;
  const { incidentId, kind, createdAt } = incidentEntries;
  const reportsSince = ctx.db
    .select({ incidentId })
    .from(incidentEntries)
    .where(and(eq(incidentId, incident.id), eq(kind, "reported"), gt(createdAt, records.createdAt)));
  const [latest] = await ctx.db
    .select({ booking: STAFFED_BOOKING })
    .from(records)
    .innerJoin(bookings, eq(bookings.id, records.bookingId))
    .innerJoin(bookingSessions, eq(bookingSessions.id, records.bookingSessionId))
    .where(and(eq(records.incidentId, incident.id), isJoinedReading, notExists(reportsSince)))
    .orderBy(desc(records.writtenAt), desc(records.id))
    .limit(1);
  return latest?.booking ?? booking;
}

export async function changeIncident(tx: Tx, { id }: Incident, changes: Partial<Incident>): Promise<Incident> {
  return found(
    await tx.db
      .update(incidents)
      .set({ ...changes, updatedAt: tx.now })
      .where(eq(incidents.id, id))
      .returning(),
  );
}

export async function addEntry(
  tx: Tx,
  { id }: Incident,
  kind: Entry["kind"],
  more: Partial<Entry> = {},
): Promise<void> {
  const entry = { incidentId: id, kind, authorUserId: userIdOf(tx.actor), occurredAt: tx.now, createdAt: tx.now };
  await tx.db.insert(incidentEntries).values({ ...entry, ...more });
}

/** There is no way back: the family is texted, unless the report is its own. */
export async function shareWithFamily(tx: Tx, booked: BookedIncident, kind: IncidentKind): Promise<Incident> {
  const { incident, booking } = booked;
  if (tx.actor.kind !== "family") {
    await addEntry(tx, incident, "shared", { incidentKind: kind });
    await notify(tx, { customerId: booking.customerId }, "incident_shared", booking.code, { startsAt: tx.now });
  }
  return changeIncident(tx, incident, { sharedKind: kind, isSilent: false });
}

/** One that is kept from the family changes nothing of what it is asked, or the silence would give it away. */
export async function familyKnowsOfIncident(ctx: Context, about: { visitId: number } | { bookingId: number }) {
  return (await ctx.db.$count(incidents, and(touches(ctx, about), isNotNull(incidents.sharedKind)))) > 0;
}
