import { and, asc, count, desc, eq, inArray, or, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import {
  bookingSessions,
  bookings,
  fullName,
  incidentEntries,
  incidents,
  nurseProfiles,
  smsMessages,
  users,
} from "@/db/schema";
import { STAFFED_BOOKING } from "@/db/staffing";
import { logClinicalRead } from "@/lib/families/record-access";
import { CALLS } from "@/lib/notifications/templates";
import { type Backlog, backlogAmong, backlogBy } from "@/lib/platform/backlog";
import { requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { pageOf } from "@/lib/platform/paging";
import { may, requirePermission } from "@/lib/platform/permissions";
import { isWithinRate } from "@/lib/platform/rate-limit";
import { colleaguesWith } from "@/lib/support/colleagues";
import { bySeverity, isNotClosed } from "./incidents";

export const INCIDENT_VIEWS = ["open", "mine", "closed"] as const;

const isWaiting = eq(incidents.status, "open");
const MOST_PRESSING_FIRST = [bySeverity, desc(isWaiting), asc(incidents.raisedAt), asc(incidents.id)];

const nameOf = (person: { firstName: unknown; lastName: unknown }) =>
  sql<string>`concat_ws(' ', ${person.firstName}, ${person.lastName})`;

function selectRows(ctx: StaffContext, which: SQL | undefined) {
  const owner = alias(users, "owner");
  return ctx.db
    .select({
      incident: incidents,
      booking: STAFFED_BOOKING,
      nurseName: fullName,
      ownerName: nameOf(owner),
      owner: owner.code,
      visit: bookingSessions.code,
    })
    .from(incidents)
    .innerJoin(bookings, eq(bookings.id, incidents.bookingId))
    .leftJoin(bookingSessions, eq(bookingSessions.id, incidents.bookingSessionId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, STAFFED_BOOKING.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .leftJoin(owner, eq(owner.id, incidents.ownerUserId))
    .where(which);
}

type Row = Awaited<ReturnType<typeof selectRows>>[number];

/** A kind beside a patient's name is clinical. Screens redraw it every few seconds, so it is logged once an hour. */
async function summarize(ctx: StaffContext, { incident, booking, ...names }: Row) {
  if (await isWithinRate(ctx, `incident-read:${ctx.actor.userId}:${incident.id}`, { uses: 1, minutes: 60 }))
    await logClinicalRead(ctx, booking, incident.code);
  const { code, kind, severity, status, reporter, outcome, raisedAt, acknowledgeBy, closeBy, closedAt } = incident;
  const { firstName, lastName } = booking.patientSnapshotJson;
  return {
    ...{ code, kind, severity, status, reporter, outcome, raisedAt, acknowledgeBy, closeBy, closedAt },
    ...names,
    isShared: incident.sharedKind === kind,
    sharedKind: incident.sharedKind,
    booking: booking.code,
    patientName: `${firstName} ${lastName}`,
  };
}

export type IncidentSummary = Awaited<ReturnType<typeof summarize>>;

export async function incidentBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "work_incidents");
  const waiting = ctx.db.select({ since: incidents.createdAt }).from(incidents).where(isNotClosed);
  return backlogAmong(ctx, waiting, upTo);
}

/** Those that nobody has taken, by severity. */
export async function unacknowledged(ctx: StaffContext): Promise<Record<string, Backlog>> {
  requirePermission(ctx, "work_incidents");
  const { severity, raisedAt } = incidents;
  const rows = await ctx.db
    .select({ severity, ...backlogBy(raisedAt) })
    .from(incidents)
    .where(isWaiting)
    .groupBy(severity);
  return Object.fromEntries(rows.map((row) => [row.severity, row]));
}

export async function listIncidents(
  ctx: StaffContext,
  which: (typeof INCIDENT_VIEWS)[number] | { booking: string },
  page: number,
) {
  requirePermission(ctx, "work_incidents");
  const views = {
    open: isNotClosed,
    mine: and(isNotClosed, eq(incidents.ownerUserId, ctx.actor.userId)),
    closed: eq(incidents.status, "closed"),
  };
  const query = selectRows(ctx, typeof which === "string" ? views[which] : eq(bookings.code, which.booking));
  const rows = await pageOf(
    query.orderBy(...(which === "closed" ? [desc(incidents.closedAt)] : MOST_PRESSING_FIRST)),
    page,
  );
  return { ...rows, items: await Promise.all(rows.items.map((row) => summarize(ctx, row))) };
}

/** The family's text carries the code of one of the patient's bookings. */
const toFamilyOf = ({ incident, booking }: Row) =>
  and(
    sql`${smsMessages.token} = any(array(select code from ${bookings} theirs where theirs.patient_id = ${booking.patientId}))`,
    eq(smsMessages.template, "balinyaarFamilyIncident"),
    sql`${smsMessages.createdAt} in (select created_at from ${incidentEntries} told where told.incident_id = ${incident.id} and told.kind = 'shared')`,
  );

/** The latest of its calls and texts. */
function pagesOf(ctx: StaffContext, which: SQL | undefined) {
  const { id, template, status, failureCode, createdAt, userId } = smsMessages;
  return ctx.db
    .select({
      id,
      status,
      failureCode,
      isDelivered: smsMessages.isDelivered,
      createdAt,
      name: fullName,
      isCall: inArray(template, CALLS).mapWith(Boolean),
    })
    .from(smsMessages)
    .innerJoin(users, eq(users.id, userId))
    .where(which)
    .orderBy(desc(id))
    .limit(40);
}

export type IncidentDetail = Awaited<ReturnType<typeof incidentDetail>>;

export async function incidentDetail(ctx: StaffContext, code: string) {
  requirePermission(ctx, "work_incidents");
  const row = found(await selectRows(ctx, eq(incidents.code, code)));
  const { id, kind, incidentKind, body, occurredAt, createdAt, authorUserId, assigneeUserId } = incidentEntries;
  const assignee = alias(users, "assignee");
  const { addressLine, city, district } = row.booking.addressSnapshotJson;
  return {
    ...(await summarize(ctx, row)),
    isSilent: row.incident.isSilent,
    address: { addressLine, city, district },
    timeline: await ctx.db
      .select({ id, kind, incidentKind, body, occurredAt, createdAt, author: fullName, assignee: nameOf(assignee) })
      .from(incidentEntries)
      .leftJoin(users, eq(users.id, authorUserId))
      .leftJoin(assignee, eq(assignee.id, assigneeUserId))
      .where(eq(incidentEntries.incidentId, row.incident.id))
      .orderBy(asc(id)),
    pages: await pagesOf(ctx, or(eq(smsMessages.token, code), toFamilyOf(row))),
    colleagues: (await colleaguesWith(ctx, "work_incidents")).map((person) => ({
      code: person.code,
      name: person.name,
    })),
  };
}

const IN_BANNER = 3;

export type UrgentIncidents = Awaited<ReturnType<typeof urgentIncidents>>;

/** For every member of staff. Only those who may read clinical data learn more than how many there are. */
export async function urgentIncidents(ctx: StaffContext) {
  requireActor(ctx, "staff");
  const isUrgent = and(isNotClosed, sql`${incidents.severity} = 'urgent'`);
  const waiting = sql`count(*) filter (where ${isWaiting})`.mapWith(Number);
  const totals = only(await ctx.db.select({ count: count(), waiting }).from(incidents).where(isUrgent));
  const mayRead = may(ctx.actor, "read_clinical") && may(ctx.actor, "work_incidents");
  const first = selectRows(ctx, isUrgent)
    .orderBy(...MOST_PRESSING_FIRST)
    .limit(IN_BANNER);
  const shown = (mayRead && totals.count > 0 ? await first : []).map(async (row) => {
    const { code, kind, patientName, status, ownerName } = await summarize(ctx, row);
    const pages = status === "open" ? await pagesOf(ctx, eq(smsMessages.token, code)) : [];
    const { raisedAt, escalateAt } = row.incident;
    const reached = pages.filter((page) => page.status === "sent" && page.createdAt >= raisedAt);
    const minutesTo = (instant: Date) => Math.abs(instant.getTime() - ctx.now.getTime()) / 60_000;
    return {
      ...{ code, kind, patientName },
      takenBy: status === "open" ? null : ownerName,
      minutesOld: Math.floor(minutesTo(raisedAt)),
      rung: [...new Set(reached.toReversed().map(({ name }) => name))],
      minutesToNext: escalateAt && Math.ceil(minutesTo(escalateAt)),
    };
  });
  return { ...totals, shown: await Promise.all(shown) };
}
