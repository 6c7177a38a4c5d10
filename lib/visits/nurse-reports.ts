import { addDays } from "date-fns";
import { notify } from "@/lib/notifications/notify";
import { urgentTicketFor } from "@/lib/support/tickets";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { checkInOpensAt } from "./check-in";
import type { EventHandler } from "./event-handler";

// No report changes a visit. Each puts it before staff.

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
    await notify(tx, { customerId: booked.booking.customerId }, type, booked.booking.code);
  },
};

/** The last step of the playbook, after 115 and the family. It needs no words: she can add them in the ticket. */
export const reportEmergency: EventHandler<"emergency"> = {
  doubt: async () => null,
  async apply(tx, booked) {
    const ticket = await urgentTicketFor(tx, {
      topic: "emergency",
      bookingId: booked.booking.id,
      userId: tx.actor.userId,
    });
    await raiseVisitAlert(tx, booked, "emergency", { code: ticket.referenceCode });
  },
};
