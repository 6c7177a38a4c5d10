import { and, desc, eq, inArray, isNotNull, not, or, sql } from "drizzle-orm";
import { bookingSessions, bookings, fullName, incidents, nurseProfiles, patientCareRecords, users } from "@/db/schema";
import { STAFFED_BOOKING } from "@/db/staffing";
import { openCenter } from "@/lib/partners/centers";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { pageOf } from "@/lib/platform/paging";
import type { IncidentKind } from "@/lib/vocabulary/incidents";
import { bySeverity, type Incident, isNotClosed, joinedReadings, touches } from "./incidents";

// What people other than staff may know of an incident. None of them reads its timeline.

const { id, code, kind, sharedKind, severity, status, outcome, createdAt } = incidents;
const { bookingId, bookingSessionId, ownerUserId, reporter, isSilent } = incidents;
const takenBy = sql<string | null>`case when ${status} = 'acknowledged' then ${fullName} end`;

/** As the family was told of them. The outcome of one that has proved to be something else would give that away. */
export async function familyIncidents(ctx: FamilyContext, bookingCode: string) {
  requireActor(ctx, "family");
  const [booking] = await ctx.db
    .select({ bookingId: bookings.id })
    .from(bookings)
    .where(and(eq(bookings.customerId, ctx.actor.customerId), eq(bookings.code, bookingCode)));
  if (!booking) return [];
  const rows = await ctx.db
    .select({
      ...{ id, code, status, createdAt, takenBy },
      kind: sql<IncidentKind>`${sharedKind}`,
      outcome: sql<Incident["outcome"]>`case when ${sharedKind} = ${kind} then ${outcome} end`,
      visitId: bookingSessionId,
    })
    .from(incidents)
    .leftJoin(users, eq(users.id, ownerUserId))
    .where(and(touches(ctx, booking), isNotNull(sharedKind)))
    .orderBy(desc(id));
  const readings =
    rows.length > 0 ? await joinedReadings(ctx, eq(patientCareRecords.bookingId, booking.bookingId)) : [];
  return rows.map(({ id: own, visitId, ...incident }) => ({
    ...incident,
    visitIds: [visitId, ...readings.filter(({ incidentId }) => incidentId === own).map((reading) => reading.visitId)],
  }));
}

export type ReportStanding = Awaited<ReturnType<typeof standingOfMyReport>>;

/**
 * How the most severe of a nurse's open reports on a booking stand, at worst, or null if she has none. It names no kind,
 * since the family may be looking over her shoulder.
 */
export async function standingOfMyReport(ctx: Context, bookingCode: string) {
  requireActor(ctx, "nurse");
  const hers = eq(bookings.code, bookingCode);
  const isOfHerBooking = and(
    inArray(bookingId, ctx.db.select({ id: bookings.id }).from(bookings).where(hers)),
    eq(incidents.reportedByUserId, ctx.actor.userId),
  );
  const records = patientCareRecords;
  const ofHerReadings = ctx.db
    .select({ id: records.incidentId })
    .from(records)
    .innerJoin(bookings, eq(bookings.id, records.bookingId));
  const hasHerReading = inArray(
    id,
    ofHerReadings.where(and(hers, eq(records.nurseId, ctx.actor.nurseId), isNotNull(records.incidentId))),
  );
  const [report] = await ctx.db
    .select({ takenBy, takenAt: incidents.acknowledgedAt })
    .from(incidents)
    .leftJoin(users, eq(users.id, ownerUserId))
    .where(and(or(isOfHerBooking, hasHerReading), isNotClosed, not(isSilent)))
    .orderBy(bySeverity, desc(eq(status, "open")), desc(id));
  return report ?? null;
}

/** Without the booking's code, by which the centre's invoices would name the family. */
export async function listCenterIncidents(ctx: Context, page: number) {
  const center = await openCenter(ctx);
  const rows = ctx.db
    .select({
      code,
      kind,
      severity,
      status,
      createdAt,
      nurseName: fullName,
      isHerOwn: eq(reporter, "nurse").mapWith(Boolean),
    })
    .from(incidents)
    .innerJoin(bookings, eq(bookings.id, bookingId))
    .leftJoin(bookingSessions, eq(bookingSessions.id, bookingSessionId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, STAFFED_BOOKING.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(eq(STAFFED_BOOKING.partnerCenterId, center.id));
  return pageOf(rows.orderBy(desc(isNotClosed), sql`case when ${isNotClosed} then ${bySeverity} end`, desc(id)), page);
}
