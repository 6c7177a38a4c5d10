import { addHours, addMinutes, subDays } from "date-fns";
import { and, desc, eq, gt } from "drizzle-orm";
import { only } from "@/db/client";
import { incidentEntries, incidents } from "@/db/schema";
import { notify, notifyCenter } from "@/lib/notifications/notify";
import type { FamilyActor, NurseActor, StaffActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { unusedCode } from "@/lib/platform/codes";
import { move, stamps } from "@/lib/platform/lifecycle";
import { type Tx, takeTurnsOn } from "@/lib/platform/transaction";
import { staffWith } from "@/lib/support/colleagues";
import {
  INCIDENT_KINDS,
  INCIDENT_SEVERITIES,
  type IncidentKind,
  type IncidentSeverity,
  isConfidential,
} from "@/lib/vocabulary/incidents";
import { startEscalating } from "./escalate";
import {
  addEntry,
  type Booking,
  changeIncident,
  deadlinesFor,
  type Incident,
  isNotClosed,
  shareWithFamily,
} from "./incidents";

type Reporter = Tx<NurseActor | FamilyActor | StaffActor>;
type Report = {
  booking: Booking;
  visitId?: number;
  kind: IncidentKind;
  /** Only staff choose it. */
  severity?: IncidentSeverity;
  words?: string | null;
  occurredAt?: Date;
};

/** After this long, the same report again says that whoever took the incident has not helped. */
const PATIENCE_MINUTES = 10;
/** A booking that ended longer ago than this holds no danger that cannot wait for the morning. */
const STILL_URGENT_HOURS = 72;
/** Past this many in a day, a family's or a nurse's reports are still recorded and shown, but wake nobody. */
const ALARMS_A_DAY = 10;
/** Bare repeats past this many add nothing to a timeline. */
const MAX_REPEATS = 50;

function severityOf({ booking, kind, severity }: Report, now: Date): IncidentSeverity {
  const isRecent = now < addHours(booking.cancelledAt ?? booking.endsAt, STILL_URGENT_HOURS);
  return severity ?? (kind !== "other" && isRecent ? "urgent" : "serious");
}

/**
 * The open incident that a report repeats. Nobody joins the other side's, and a confidential report never joins one
 * that the family can see: either would tell somebody what was reported of them.
 */
async function repeatedBy(tx: Reporter, { booking, kind }: Report): Promise<Incident | undefined> {
  const open = await tx.db
    .select()
    .from(incidents)
    .where(and(eq(incidents.bookingId, booking.id), eq(incidents.reporter, tx.actor.kind), isNotClosed))
    .orderBy(desc(incidents.id))
    .for("no key update");
  if (tx.actor.kind === "family") return open[0];
  if (isConfidential(kind)) return open.find(({ sharedAt, kind: known }) => !sharedAt || known === kind);
  return open.find(({ sharedAt }) => sharedAt) ?? open.find((incident) => incident.kind === "unknown");
}

async function mayWakeAnyone(tx: Reporter): Promise<boolean> {
  const { kind, authorUserId, createdAt } = incidentEntries;
  const reopened = and(eq(kind, "reopened"), eq(authorUserId, tx.actor.userId), gt(createdAt, subDays(tx.now, 1)));
  const opened = and(eq(incidents.reportedByUserId, tx.actor.userId), gt(incidents.createdAt, subDays(tx.now, 1)));
  const alarms = (await tx.db.$count(incidents, opened)) + (await tx.db.$count(incidentEntries, reopened));
  return tx.actor.kind === "staff" || alarms < ALARMS_A_DAY;
}

async function startWaiting(tx: Reporter, severity: IncidentSeverity) {
  return { severity, ...(await deadlinesFor(tx, severity)), ...(!(await mayWakeAnyone(tx)) && { escalateAt: null }) };
}

async function open(tx: Reporter, report: Report): Promise<Incident> {
  const { booking, visitId, kind } = report;
  const incident = only(
    await tx.db
      .insert(incidents)
      .values({
        code: await unusedCode("incident", (code) => tx.db.$count(incidents, eq(incidents.code, code))),
        bookingId: booking.id,
        bookingSessionId: visitId,
        kind,
        status: "open",
        reporter: tx.actor.kind,
        reportedByUserId: tx.actor.userId,
        sharedAt: tx.actor.kind === "family" ? tx.now : null,
        ...(await startWaiting(tx, severityOf(report, tx.now))),
        ...stamps(tx),
      })
      .returning(),
  );
  await audit(tx, incidents, incident.id, "created", { severity: incident.severity });
  for (const { id: userId } of await staffWith(tx, "work_incidents"))
    if (userId !== tx.actor.userId) await notify(tx, { userId }, "incident_opened", incident.code);
  await notifyCenter(tx, booking, "center_incident");
  startEscalating(tx, incident);
  return incident;
}

/** It takes the graver kind and severity, and waits for somebody afresh if it has got worse or nobody has helped. */
async function join(tx: Reporter, incident: Incident, report: Report): Promise<Incident> {
  const severity = severityOf(report, tx.now);
  const isGraver = INCIDENT_KINDS.indexOf(report.kind) > INCIDENT_KINDS.indexOf(incident.kind);
  const isMorePressing = INCIDENT_SEVERITIES.indexOf(severity) < INCIDENT_SEVERITIES.indexOf(incident.severity);
  const isUnhelped = !report.words && tx.now >= addMinutes(incident.acknowledgedAt ?? tx.now, PATIENCE_MINUTES);
  // Naming an emergency is no new one.
  const isWorse = isGraver && incident.kind !== "unknown";
  const isTaken = incident.status === "acknowledged";
  const kind = isGraver ? report.kind : incident.kind;
  if (!isMorePressing && !(isTaken && severity === "urgent" && (isWorse || isUnhelped)))
    return changeIncident(tx, incident, { kind });

  const changes = { kind, acknowledgedAt: null, ...(await startWaiting(tx, severity)) };
  const waiting = await (isTaken
    ? move(tx, incidents, incident, "open", changes)
    : changeIncident(tx, incident, changes));
  await addEntry(tx, incident, "reopened");
  startEscalating(tx, waiting);
  return waiting;
}

/** The caller has established that its actor is staff, or a party to the booking. */
export async function reportIncident(tx: Reporter, report: Report): Promise<Incident> {
  const { booking, kind, words, occurredAt = tx.now } = report;
  await takeTurnsOn(tx, `incidents:${booking.id}`);
  const repeated = await repeatedBy(tx, report);
  const incident = await (repeated ? join(tx, repeated, report) : open(tx, report));
  if (words || (await tx.db.$count(incidentEntries, eq(incidentEntries.incidentId, incident.id))) < MAX_REPEATS)
    await addEntry(tx, incident, "reported", { incidentKind: kind, body: words, occurredAt });
  return isConfidential(kind) || isConfidential(incident.kind) ? incident : shareWithFamily(tx, { incident, booking });
}
