import { only } from "@/db/client";
import { cancellationEvents } from "@/db/schema";
import type { CancellationTier } from "@/db/snapshots";
import { userIdOf } from "@/lib/platform/actors";
import type { Tx } from "@/lib/platform/transaction";
import type { Booking } from "./confirm-booking";
import { freeVisitHold } from "./holds";
import { amendVisit, type BookedVisit, moveVisit, openDisputeWindow } from "./sessions";

/** Of the booking's frozen tiers, the one for a case that has no scale of notice. */
export function tierOf(booking: Booking, who: CancellationTier["appliesTo"], what: CancellationTier["event"]) {
  return only(booking.cancellationPolicySnapshotJson.filter((tier) => tier.appliesTo === who && tier.event === what));
}

/**
 * The scheduling half of a cancellation or a no-show. Call it through lib/refunds, which sees to the money. If any of
 * the price is kept, the nurse's part becomes payable after a dispute window.
 */
export async function callOffVisit(tx: Tx, booked: BookedVisit, tier: CancellationTier, isAnyKept: boolean) {
  const { booking, visit } = booked;
  const event = await tx.db
    .insert(cancellationEvents)
    .values({
      bookingId: booking.id,
      cancelledBy: userIdOf(tx.actor),
      cancellationPolicyCode: tier.code,
      refundPercentageApplied: tier.refundBp,
      createdAt: tx.now,
    })
    .returning({ id: cancellationEvents.id });

  const status = tier.event === "no_show" ? "missed" : "cancelled";
  const changes = {
    cancellationEventId: only(event).id,
    ...(isAnyKept ? openDisputeWindow(tx, booked) : { payoutEligibleAt: null, disputeWindowClosedAt: null }),
  };
  await (visit.status === status ? amendVisit(tx, booked, changes) : moveVisit(tx, booked, status, changes));
  await freeVisitHold(tx, booking.bookingRequestId, visit.sessionIndex);
}
