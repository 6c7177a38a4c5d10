import { addDays, addMinutes, differenceInMinutes, max } from "date-fns";
import { setVisitDeadline, type Visit, withExtraTime } from "@/lib/booking/sessions";
import { reportIncident } from "@/lib/incidents/report";
import { notify } from "@/lib/notifications/notify";
import { wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { urgentTicketFor } from "@/lib/support/tickets";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { checkInOpensAt } from "./check-in";
import type { EventHandler } from "./event-handler";

// No report changes a visit's status or its money.

const CORRECTION_DAYS = 14;

export function isCorrectable(visit: { startsAt: Date; endsAt: Date }, now: Date): boolean {
  return now >= checkInOpensAt(visit) && now < addDays(visit.endsAt, CORRECTION_DAYS);
}

export const askForCorrection: EventHandler<"correction"> = {
  doubt: async (_tx, { visit }, { occurredAt }) => (isCorrectable(visit, occurredAt) ? null : "correction_closed"),
  apply: (tx, booked) => raiseVisitAlert(tx, booked, "correction_requested"),
};

/** Urgent, because a patient who does not open the door may be unable to. */
export const reportNobodyHome: EventHandler<"nobody_home"> = {
  doubt: async (_tx, { visit }) => (visit.status === "in_progress" ? null : "not_checked_in"),
  async apply(tx, booked, { distanceMeters }) {
    await raiseVisitAlert(tx, booked, "nobody_home", { distanceMeters: distanceMeters ?? undefined });
    // One that waited for a signal until the visit was over must not say that she is at the door.
    const type = tx.now < booked.visit.endsAt ? "nobody_home" : "nobody_was_home";
    await notify(tx, { customerId: booked.booking.customerId }, type, booked.booking.code, {
      startsAt: booked.visit.startsAt,
    });
  },
};

/** She may stay long past her hours, as when nobody comes to relieve her. A visit's window opens when it is closed. */
export const wasStillOpen = (visit: Visit, occurredAt: Date) =>
  visit.status === "completed" &&
  visit.disputeWindowOpenedAt !== null &&
  occurredAt >= checkInOpensAt(visit) &&
  occurredAt < visit.disputeWindowOpenedAt;

/** It is never refused. Its ticket is where she and support can then write to each other. */
export const reportEmergency: EventHandler<"emergency"> = {
  doubt: async () => null,
  async apply(tx, { booking, visit }, { incident: kind = "unknown", words, occurredAt, isAddition }) {
    const isInHours = occurredAt >= checkInOpensAt(visit) && occurredAt < withExtraTime(visit).endsAt;
    const isFromBedside = isInHours || visit.status === "in_progress" || wasStillOpen(visit, occurredAt);
    const report = { kind, words, occurredAt, isAddition, isFromBedside };
    const { status } = await reportIncident(tx, { booking, visitId: visit.id, ...report });
    if (status !== "closed")
      await urgentTicketFor(tx, { topic: "emergency", bookingId: booking.id, userId: tx.actor.userId });
  },
};

const SAME_TIME_MINUTES = 5;

/** One that says nothing new, or is out of date by the time it arrives is kept, and told to nobody. */
export const sayWhenComing: EventHandler<"running_late"> = {
  doubt: async (_tx, { visit }, { occurredAt }) => (occurredAt < checkInOpensAt(visit) ? "check_in_not_open" : null),
  async apply(tx, { booking, visit }, { minutes, occurredAt }) {
    const expectedAt = addMinutes(occurredAt, minutes);
    if (visit.status !== "scheduled" || expectedAt <= max([tx.now, visit.startsAt])) return;
    if (visit.expectedAt && Math.abs(differenceInMinutes(expectedAt, visit.expectedAt)) < SAME_TIME_MINUTES) return;
    const stillLateAt = addMinutes(expectedAt, (await readSettings(tx)).late_alert_minutes);
    await setVisitDeadline(tx, visit.id, { expectedAt, stillLateAt });
    wakeAt(tx, "nurse-still-late", visit.id, stillLateAt);
    await notify(tx, { customerId: booking.customerId }, "nurse_coming", booking.code, { deadline: expectedAt });
  },
};
