import { addHours, addMinutes, subDays } from "date-fns";
import { and, desc, eq, gt, isNotNull } from "drizzle-orm";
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
  type IncidentKind,
  type IncidentSeverity,
  isConfidential,
  isGraver,
  isMorePressing,
} from "@/lib/vocabulary/incidents";
import { ring, startEscalating } from "./escalate";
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
  /** Never its reporter's choice, unless that is staff. */
  severity?: IncidentSeverity;
  words?: string | null;
  occurredAt?: Date;
  /** A nurse pressed Emergency during her visit, so it is one even if no kind fits it. */
  isFromBedside?: boolean;
  /** Words about an earlier report, which may have been closed since. */
  isAddition?: boolean;
  /** It is a matter of its own, and joins only an incident of its kind. */
  isApart?: boolean;
};

/** After this long, the same report again says that whoever took the incident has not helped. */
const PATIENCE_MINUTES = 10;
/** A booking that ended longer ago than this holds no danger that cannot wait for the morning. */
const STILL_URGENT_HOURS = 72;
/** For this long, a kind that its reporter gives is the name of her bare emergency, and not a second one. */
const NAMING_MINUTES = 10;
/** Past this many in a day, a family's or a nurse's reports of the same thing are still recorded and shown, but wake nobody. */
const ALARMS_A_DAY = 10;
/** Bare repeats past this many add nothing to a timeline. */
const MAX_REPEATS = 50;

function severityOf({ booking, kind, severity, isFromBedside }: Report, now: Date): IncidentSeverity {
  // A nurse who has not checked out may still be there, however late it is.
  const isRecent =
    booking.status === "in_progress" || now < addHours(booking.cancelledAt ?? booking.endsAt, STILL_URGENT_HOURS);
  return severity ?? ((kind !== "other" || isFromBedside) && isRecent ? "urgent" : "serious");
}

/** An emergency that has been put in words may be about the family, whatever is reported next. */
async function isAwaitingName(tx: Reporter, incident: Incident, { occurredAt = tx.now }: Report): Promise<boolean> {
  const { incidentId, body } = incidentEntries;
  return (
    incident.kind === "unknown" &&
    incident.reportedByUserId === tx.actor.userId &&
    occurredAt < addMinutes(incident.createdAt, NAMING_MINUTES) &&
    (await tx.db.$count(incidentEntries, and(eq(incidentId, incident.id), isNotNull(body)))) === 0
  );
}

/**
 * The incident of the same visit that a report repeats. Nobody joins the other side's, and what the family may see is
 * kept apart from what it may not: either would tell somebody what was reported of them.
 */
async function repeatedBy(tx: Reporter, report: Report): Promise<Incident | undefined> {
  const { booking, visitId = null, kind, isAddition } = report;
  const theirs = and(eq(incidents.bookingId, booking.id), eq(incidents.reporter, tx.actor.kind));
  const rows = await tx.db
    .select()
    .from(incidents)
    .where(and(theirs, isAddition ? undefined : isNotClosed))
    .orderBy(desc(isNotClosed), desc(incidents.id))
    .for("no key update");
  const earlier = rows.filter(({ bookingSessionId }) => bookingSessionId === visitId);
  if (report.isApart) return earlier.find((each) => each.kind === kind && each.sharedKind);
  if (tx.actor.kind === "family") return earlier[0];
  if (isConfidential(kind)) return earlier.find((each) => !(each.sharedKind || each.isSilent) || each.kind === kind);
  const shared = earlier.find((each) => each.sharedKind || (each.isSilent && each.kind === kind));
  if (shared) return shared;
  for (const incident of earlier) if (await isAwaitingName(tx, incident, report)) return incident;
}

/** Each kind is counted apart, so that pressing one again and again never silences another. */
async function mayWakeAnyone(tx: Reporter, kind: IncidentKind): Promise<boolean> {
  if (tx.actor.kind === "staff") return true;
  const dayAgo = subDays(tx.now, 1);
  const { kind: entryKind, incidentKind, authorUserId, createdAt } = incidentEntries;
  const reopened = and(
    eq(entryKind, "reopened"),
    eq(incidentKind, kind),
    eq(authorUserId, tx.actor.userId),
    gt(createdAt, dayAgo),
  );
  const opened = and(
    eq(incidents.kind, kind),
    eq(incidents.reportedByUserId, tx.actor.userId),
    gt(incidents.createdAt, dayAgo),
  );
  return (await tx.db.$count(incidents, opened)) + (await tx.db.$count(incidentEntries, reopened)) < ALARMS_A_DAY;
}

async function startWaiting(tx: Reporter, kind: IncidentKind, severity: IncidentSeverity) {
  return {
    severity,
    ...(await deadlinesFor(tx, severity)),
    ...(!(await mayWakeAnyone(tx, kind)) && { escalateAt: null }),
  };
}

type Waiting = Awaited<ReturnType<typeof startWaiting>> & { isSilent?: boolean };

export async function openIncident(
  tx: Tx,
  { booking, visitId, kind }: Report,
  reporter: Pick<Reporter["actor"], "kind" | "userId">,
  waiting: Waiting,
): Promise<Incident> {
  const incident = only(
    await tx.db
      .insert(incidents)
      .values({
        code: await unusedCode("incident", (code) => tx.db.$count(incidents, eq(incidents.code, code))),
        bookingId: booking.id,
        bookingSessionId: visitId,
        kind,
        status: "open",
        reporter: reporter.kind,
        reportedByUserId: reporter.userId,
        ...waiting,
        ...stamps(tx),
      })
      .returning(),
  );
  await audit(tx, incidents, incident.id, "created", { severity: incident.severity });
  for (const { id: userId } of await staffWith(tx, "work_incidents"))
    if (userId !== reporter.userId) await notify(tx, { userId }, "incident_opened", incident.code);
  await notifyCenter(tx, booking, "center_incident");
  startEscalating(tx, incident);
  return incident;
}

/** Whoever has it hears of every new report, and is rung about a fresh cry for help. */
async function tellOwner(
  tx: Reporter,
  incident: Incident,
  { kind, words, occurredAt = tx.now }: Report,
): Promise<void> {
  const { ownerUserId: userId, acknowledgedAt, code } = incident;
  if (!userId || !acknowledgedAt || userId === tx.actor.userId) return;
  await notify(tx, { userId }, "incident_grew", code);
  if (!words && isConfidential(kind) && occurredAt > acknowledgedAt) await ring(tx, userId, incident);
}

/** It takes the graver kind and severity, and waits for somebody afresh if it has got worse or nobody has helped. */
async function join(tx: Reporter, incident: Incident, report: Report): Promise<Incident> {
  const severity = severityOf(report, tx.now);
  const kind = isGraver(report.kind, incident.kind) && !report.isAddition ? report.kind : incident.kind;
  const isNews = !report.words || tx.actor.kind === "staff";
  const isUnhelped = isNews && tx.now >= addMinutes(incident.acknowledgedAt ?? tx.now, PATIENCE_MINUTES);
  // Naming an emergency is no new one, unless it is among the gravest.
  const isWorse = isGraver(kind, incident.kind === "unknown" ? "sudden_decline" : incident.kind);
  const isTaken = incident.status === "acknowledged";
  const waitsAfresh =
    (incident.isSilent && !isTaken) ||
    isMorePressing(severity, incident.severity) ||
    (isTaken && severity === "urgent" && (isWorse || isUnhelped));
  if (!waitsAfresh || report.isAddition) {
    await tellOwner(tx, incident, report);
    return changeIncident(tx, incident, { kind });
  }

  const changes = { kind, acknowledgedAt: null, ...(await startWaiting(tx, report.kind, severity)) };
  const waiting = await (isTaken
    ? move(tx, incidents, incident, "open", changes)
    : changeIncident(tx, incident, changes));
  await addEntry(tx, incident, "reopened", { incidentKind: report.kind });
  startEscalating(tx, waiting);
  return waiting;
}

/** The caller has established that its actor is staff, or a party to the booking. */
export async function reportIncident(tx: Reporter, report: Report): Promise<Incident> {
  const { booking, kind, words, occurredAt = tx.now } = report;
  await takeTurnsOn(tx, `incidents:${booking.id}`);
  const repeated = await repeatedBy(tx, report);
  const incident = repeated
    ? await join(tx, repeated, report)
    : await openIncident(tx, report, tx.actor, await startWaiting(tx, kind, severityOf(report, tx.now)));
  if (words || (await tx.db.$count(incidentEntries, eq(incidentEntries.incidentId, incident.id))) < MAX_REPEATS)
    await addEntry(tx, incident, "reported", { incidentKind: kind, body: words, occurredAt });

  const mayKnow = tx.actor.kind === "family" || !isConfidential(kind);
  const isNews = !incident.sharedKind || (isGraver(kind, incident.sharedKind) && !report.isAddition);
  return mayKnow && isNews ? shareWithFamily(tx, { incident, booking }, kind) : incident;
}
