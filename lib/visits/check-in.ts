import { max, subMinutes } from "date-fns";
import { eq } from "drizzle-orm";
import { visitVerifications } from "@/db/schema";
import { type BookedVisit, moveVisit } from "@/lib/booking/sessions";
import { watchDoses } from "@/lib/care-record/dose-watch";
import { notify } from "@/lib/notifications/notify";
import { credentialsLapseAt, mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { closeVisitAlerts, raiseVisitAlert } from "@/lib/support/visit-alerts";
import { isSuspended } from "@/lib/verification/roll-up";
import { expectCheckOut } from "./check-out";
import type { EventHandler } from "./event-handler";

const OPENS_MINUTES_EARLY = 60;

export const checkInOpensAt = (visit: { startsAt: Date }) => subMinutes(visit.startsAt, OPENS_MINUTES_EARLY);

/** By the date itself, since the timers that expire a credential and then cancel her visits may be behind. */
async function hasLostCredential(tx: Tx, { booking, visit }: BookedVisit, occurredAt: Date): Promise<boolean> {
  if (visit.cancelAt && !(await mayStillDeliver(tx, booking.variantId))) return true;
  const lapsesAt = await credentialsLapseAt(tx, booking.variantId);
  return lapsesAt !== null && max([occurredAt, visit.startsAt]) >= lapsesAt;
}

/** She often learns that GPS failed only once she is in, so the code still counts then. */
async function proveByDoorCode(tx: Tx, visitId: number): Promise<void> {
  await tx.db
    .update(visitVerifications)
    .set({ checkInByDoorCode: true, updatedAt: tx.now })
    .where(eq(visitVerifications.bookingSessionId, visitId));
  await closeVisitAlerts(tx, visitId, ["location_mismatch"]);
}

/** Location never blocks a visit. Without a match or the family's code it goes ahead, and its pay waits for a word from them. */
export const checkIn: EventHandler<"check_in"> = {
  async doubt(tx, booked, { occurredAt }) {
    const { visit } = booked;
    if (visit.status === "in_progress" || visit.status === "completed") return null;
    if (visit.status === "cancelled") return "visit_was_cancelled";
    if (visit.status === "missed" || (visit.missAt && tx.now >= visit.missAt)) return "visit_was_missed";
    if (await isSuspended(tx, visit.nurseId)) return "suspended";
    if (await hasLostCredential(tx, booked, occurredAt)) return "credential_lapsed";
    if (occurredAt < checkInOpensAt(visit)) return "check_in_not_open";
    return occurredAt >= visit.endsAt ? "visit_is_over" : null;
  },

  async apply(tx, booked, { occurredAt, fix, distanceMeters, hasDoorCode }) {
    const { booking, visit } = booked;
    if (visit.status !== "scheduled")
      return hasDoorCode && visit.status === "in_progress" ? proveByDoorCode(tx, visit.id) : undefined;

    const tolerance = (await readSettings(tx)).evv_location_tolerance_meters;
    const isAtHome = distanceMeters === null ? null : distanceMeters <= tolerance;
    await tx.db.insert(visitVerifications).values({
      bookingSessionId: visit.id,
      status: "checked_in",
      checkInAt: occurredAt,
      checkInLocation: fix,
      checkInDistanceMeters: distanceMeters,
      checkInAddressMatch: isAtHome,
      checkInByDoorCode: hasDoorCode,
      ...stamps(tx),
    });
    await moveVisit(tx, booked, "in_progress", await expectCheckOut(tx, visit));
    await watchDoses(tx, visit);
    const isProven = isAtHome || hasDoorCode;
    if (!isProven)
      await raiseVisitAlert(tx, booked, "location_mismatch", { distanceMeters: distanceMeters ?? undefined });
    // After a night with no signal, either would be stale news.
    if (tx.now < visit.endsAt)
      await notify(
        tx,
        { customerId: booking.customerId },
        isProven ? "nurse_arrived" : "is_nurse_there",
        booking.code,
        { startsAt: visit.startsAt },
      );
  },
};
