import { addMinutes } from "date-fns";
import { and, desc, eq, isNotNull } from "drizzle-orm";
import { incidents } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import type { NurseActor } from "@/lib/platform/actors";
import { move } from "@/lib/platform/lifecycle";
import { isWithinRate } from "@/lib/platform/rate-limit";
import { type Tx, takeTurnsOn } from "@/lib/platform/transaction";
import { isConfidential, isGraver } from "@/lib/vocabulary/incidents";
import { ring, startEscalating } from "./escalate";
import {
  addEntry,
  type Booking,
  changeIncident,
  deadlinesFor,
  type Incident,
  isNotClosed,
  lockIncident,
  selectIncidents,
  shareWithFamily,
  wakeFor,
} from "./incidents";
import { openIncident } from "./report";

// An incident that dangerous readings open. It is silent, to the rota and to the family, until a reading's grace is over.

type Place = { booking: Booking; visit: { id: number } };

const KIND = "sudden_decline";
/** Past this, a nurse's readings are still recorded and shown to staff, but wake nobody. */
const ALARMS = { uses: 20, minutes: 24 * 60 };
/** A danger that is still there this long after somebody took it rings her, and no oftener than this. */
const LINGER_MINUTES = 30;

async function openSilently(tx: Tx, { booking, visit }: Place, nurseUserId: number): Promise<Incident> {
  const waiting = {
    severity: "urgent" as const,
    ...(await deadlinesFor(tx, "urgent")),
    escalateAt: null,
    isSilent: true,
  };
  return openIncident(tx, { booking, visitId: visit.id, kind: KIND }, { kind: "nurse", userId: nurseUserId }, waiting);
}

/** Its patient's open episode, else the decline that she has reported on this visit, else a new one. */
export async function joinOrOpenEpisode(
  tx: Tx<NurseActor>,
  place: Place,
  { episodeId, occurredAt }: { episodeId?: number; occurredAt: Date },
): Promise<Incident> {
  await takeTurnsOn(tx, `incidents:${place.booking.id}`);
  const { id, bookingSessionId, kind, reporter, sharedKind } = incidents;
  const isReported = and(
    eq(bookingSessionId, place.visit.id),
    eq(kind, KIND),
    eq(reporter, "nurse"),
    isNotNull(sharedKind),
  );
  const [earlier] = await selectIncidents(tx, and(episodeId ? eq(id, episodeId) : isReported, isNotClosed))
    .orderBy(desc(id))
    .for("no key update", { of: incidents });
  const incident =
    earlier && !isConfidential(earlier.incident.kind)
      ? earlier.incident
      : await openSilently(tx, place, tx.actor.userId);
  await addEntry(tx, incident, "reading", { occurredAt });
  return incident;
}

async function tellOwner(tx: Tx, { ownerUserId: userId, code }: Incident): Promise<void> {
  if (userId) await notify(tx, { userId }, "incident_grew", code);
}

async function ringOwnerIfLingering(tx: Tx, incident: Incident, takenAt: Date): Promise<void> {
  const { id, ownerUserId, acknowledgedAt } = incident;
  if (!ownerUserId || !acknowledgedAt || takenAt < addMinutes(acknowledgedAt, LINGER_MINUTES)) return;
  if (await isWithinRate(tx, `lingering:${id}`, { uses: 1, minutes: LINGER_MINUTES }))
    await ring(tx, ownerUserId, incident);
}

async function ringAfresh(tx: Tx, incident: Incident): Promise<Incident> {
  const isRinging = incident.status === "open" && incident.severity === "urgent" && incident.escalateAt !== null;
  const changes = {
    ...(isRinging ? { escalateAt: tx.now } : await deadlinesFor(tx, "urgent")),
    ...({ severity: "urgent", acknowledgedAt: null } as const),
    kind: isGraver(KIND, incident.kind) ? KIND : incident.kind,
  };
  const waiting = await (incident.status === "open"
    ? changeIncident(tx, incident, changes)
    : move(tx, incidents, incident, "open", changes));
  if (!incident.isSilent) await addEntry(tx, incident, "reopened", { incidentKind: KIND });
  startEscalating(tx, waiting);
  return waiting;
}

type Alarm = { booked: Place; nurseUserId: number; takenAt: Date; arrivedAt: Date; isWorse: boolean };

/** Rings the rota and tells the family, unless it only repeats what they know. Returns the incident that now has it. */
export async function soundAlarm(tx: Tx, id: number, alarm: Alarm): Promise<Incident> {
  const { booked, nurseUserId, takenAt, arrivedAt, isWorse } = alarm;
  let { incident } = await lockIncident(tx, eq(incidents.id, id));
  if (incident.status === "closed") {
    // Whoever closed an older one may not have seen this reading arrive.
    if (!isWorse || incident.createdAt >= arrivedAt) return incident;
    incident = await openSilently(tx, booked, nurseUserId);
    await addEntry(tx, incident, "reading", { occurredAt: takenAt });
  } else if (!isWorse) {
    await tellOwner(tx, incident);
    await ringOwnerIfLingering(tx, incident, takenAt);
    return incident;
  }

  const wasTakenSince = incident.acknowledgedAt !== null && incident.acknowledgedAt > arrivedAt;
  const rings = !wasTakenSince && (await isWithinRate(tx, `reading-alarm:${nurseUserId}`, ALARMS));
  if (rings) incident = await ringAfresh(tx, incident);
  else await tellOwner(tx, incident);
  if (!isConfidential(incident.kind)) await shareWithFamily(tx, { incident, booking: booked.booking }, incident.kind);
  return incident;
}

/** A slip that was put right in time wakes nobody, and waits for staff to look at it by day. */
export async function noteCorrection(tx: Tx, id: number, { wasSlip }: { wasSlip: boolean }): Promise<void> {
  const { incident } = await lockIncident(tx, eq(incidents.id, id));
  await addEntry(tx, incident, "corrected");
  if (incident.status === "closed") return;
  if (!wasSlip || !incident.isSilent || incident.status !== "open") return tellOwner(tx, incident);
  wakeFor(tx, await changeIncident(tx, incident, { severity: "minor", ...(await deadlinesFor(tx, "minor")) }));
}
