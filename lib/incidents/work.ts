import { eq } from "drizzle-orm";
import type * as z from "zod";
import { incidents, patients } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import type { StaffActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";
import { assigneeIdOf } from "@/lib/support/colleagues";
import { closeSilentTicket } from "@/lib/support/tickets";
import { isConfidential, isMorePressing } from "@/lib/vocabulary/incidents";
import { ring, startEscalating, TO_DIRECTOR, TO_STAFF } from "./escalate";
import {
  addEntry,
  type BookedIncident,
  changeIncident,
  deadlinesFor,
  type Incident,
  lockIncident,
  presentBooking,
  shareWithFamily,
  wakeFor,
} from "./incidents";
import type { closeIncidentInput, incidentNoteInput, reclassifyInput } from "./inputs";

type Work = (tx: Tx<StaffActor>, booked: BookedIncident) => Promise<unknown>;

async function workOn(ctx: StaffContext, code: string, { evenClosed = false }, work: Work): Promise<void> {
  requirePermission(ctx, "work_incidents");
  await limitRate(ctx, `incident-work:${ctx.actor.userId}`, { uses: 300, minutes: 60 });
  await transact(ctx, async (tx) => {
    const booked = await lockIncident(tx, eq(incidents.code, code));
    if (booked.incident.status === "closed" && !evenClosed) throw new AppError("state_changed");
    await work(tx, booked);
  });
}

async function take(tx: Tx<StaffActor>, incident: Incident): Promise<Incident> {
  await addEntry(tx, incident, "acknowledged");
  await withdrawSms(tx, incident.code, ...TO_STAFF, ...TO_DIRECTOR);
  const taken = { ownerUserId: tx.actor.userId, acknowledgedAt: tx.now, escalateAt: null };
  return move(tx, incidents, incident, "acknowledged", taken);
}

/** Only somebody who is there to press it stops the ringing. The second of two is told that it is taken. */
export function acknowledgeIncident(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  return workOn(ctx, code, {}, async (tx, { incident }) => {
    if (incident.status === "open") return take(tx, incident);
    if (incident.ownerUserId !== tx.actor.userId) throw new AppError("incident_is_taken");
  });
}

/** An urgent one is not taken until its new owner says so. She is rung, and after her the rota. */
export function handOverIncident(ctx: StaffContext, input: { code: string; assignee: string | null }): Promise<void> {
  return workOn(ctx, input.code, {}, async (tx, { incident }) => {
    const userId = await assigneeIdOf(tx, input.assignee, "work_incidents");
    if (!userId || incident.status === "open") throw new AppError("incident_needs_owner");
    await changeIncident(tx, incident, { ownerUserId: userId });
    await addEntry(tx, incident, "assigned", { assigneeUserId: userId });
    await audit(tx, incidents, incident.id, "assigned");
    if (userId === tx.actor.userId) return;
    await notify(tx, { userId }, "incident_assigned", incident.code);
    if (incident.severity !== "urgent") return;

    const { raisedAt, acknowledgeBy, rounds } = await deadlinesFor(tx, "urgent");
    const changes = { raisedAt, acknowledgeBy, rounds, escalateAt: acknowledgeBy, acknowledgedAt: null };
    const waiting = await move(tx, incidents, incident, "open", changes);
    await ring(tx, userId, waiting, acknowledgeBy);
    wakeFor(tx, waiting);
  });
}

export function noteIncident(ctx: StaffContext, { code, words }: z.output<typeof incidentNoteInput>): Promise<void> {
  return workOn(ctx, code, { evenClosed: true }, (tx, { incident }) => addEntry(tx, incident, "note", { body: words }));
}

/** A family that knows of it sees the new kind, unless that is confidential. Making one less pressing takes it. */
export function reclassifyIncident(
  ctx: StaffContext,
  { code, kind, severity }: z.output<typeof reclassifyInput>,
): Promise<void> {
  return workOn(ctx, code, {}, async (tx, { incident: before }) => {
    const isEased = before.status === "open" && isMorePressing(before.severity, severity);
    const incident = isEased ? await take(tx, before) : before;
    await addEntry(tx, incident, "reclassified", { incidentKind: kind });
    await audit(tx, incidents, incident.id, "changed", { severity: { from: incident.severity, to: severity } });
    const kinds = {
      kind,
      ...(isConfidential(kind) && { isSilent: false }),
      ...(incident.sharedKind && !isConfidential(kind) && { sharedKind: kind }),
    };
    if (severity === incident.severity) return changeIncident(tx, incident, kinds);

    const { closeBy, overdueAt, ...waiting } = await deadlinesFor(tx, severity);
    const isOpen = incident.status === "open";
    const changed = await changeIncident(tx, incident, {
      ...kinds,
      severity,
      closeBy,
      overdueAt,
      ...(isOpen && waiting),
    });
    (isOpen ? startEscalating : wakeFor)(tx, changed);
  });
}

export function tellFamily(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  return workOn(ctx, code, { evenClosed: true }, async (tx, booked) => {
    const { id, kind, sharedKind } = booked.incident;
    if (sharedKind === kind) return;
    await shareWithFamily(tx, { ...booked, booking: await presentBooking(tx, booked) }, kind);
    await audit(tx, incidents, id, "family_told");
  });
}

export function closeIncident(
  ctx: StaffContext,
  { code, outcome, words }: z.output<typeof closeIncidentInput>,
): Promise<void> {
  return workOn(ctx, code, {}, async (tx, { incident, booking }) => {
    const taken = incident.status === "open" ? await take(tx, incident) : incident;
    await move(tx, incidents, taken, "closed", { outcome, closedAt: tx.now, overdueAt: null });
    await addEntry(tx, incident, "closed", { body: words });
    // Visits that are still booked would go on, and their nurse be called absent.
    if (outcome === "died" || outcome === "hospital") {
      const type = outcome === "died" ? "death_reported" : "admission_reported";
      await raiseAlert(tx, {
        type,
        about: [patients, booking.patientId],
        bookingId: booking.id,
        evidence: { code: booking.code },
      });
    }
    if (incident.reporter === "nurse") await closeSilentTicket(tx, booking.id, "emergency");
    if (!incident.sharedKind) return;
    const present = await presentBooking(tx, { incident, booking });
    await notify(tx, { customerId: booking.customerId }, "incident_ended", present.code);
  });
}
