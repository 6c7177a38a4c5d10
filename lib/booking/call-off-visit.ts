import { only } from "@/db/client";
import { cancellationEvents } from "@/db/schema";
import type { CancellationTier } from "@/db/snapshots";
import { userIdOf } from "@/lib/platform/actors";
import type { Tx } from "@/lib/platform/transaction";
import type { Booking } from "./confirm-booking";
import { freeVisitHold } from "./holds";
import { cancellingLetsDown } from "./let-down";
import { amendVisit, type BookedVisit, moveVisit, openDisputeWindow, type Visit } from "./sessions";

/** Of the booking's frozen tiers, the one for a case that has no scale of notice. */
export function tierOf(booking: Booking, who: CancellationTier["appliesTo"], what: CancellationTier["event"]) {
  return only(booking.cancellationPolicySnapshotJson.filter((tier) => tier.appliesTo === who && tier.event === what));
}

/** The family's own tier for cancelling a visit with this much notice. */
export function tierForNotice(booking: Booking, visit: { startsAt: Date }, now: Date): CancellationTier {
  const hours = (visit.startsAt.getTime() - now.getTime()) / 3_600_000;
  return only(
    booking.cancellationPolicySnapshotJson.filter(
      ({ appliesTo, event, hoursBeforeStartMin: min, hoursBeforeStartMax: max }) =>
        appliesTo === "customer" &&
        event === "cancellation" &&
        (min === null || hours >= min) &&
        (max === null || hours < max),
    ),
  );
}

/** `restsOnSessionId` is the visit whose failure makes it free. `origin` is for one that is being priced again. */
export type Grounds = { restsOnSessionId?: number; origin?: { cancelledBy: number | null; createdAt: Date } };
type CallOff = Grounds & { tier: CancellationTier; isAnyKept: boolean; reason?: string | null };

/** A no-show dates from its start, however late it is found, so that a visit which she has made since still counts. */
function letDownBy(tx: Tx, visit: Visit, tier: CancellationTier): Date | null {
  if (tier.appliesTo === "customer") return null;
  if (tier.event === "no_show") return visit.startsAt;
  return cancellingLetsDown(tx, visit) ? tx.now : null;
}

/**
 * The scheduling half of a cancellation or a no-show. Call it through lib/refunds, which sees to the money. If any of
 * the price is kept, the nurse's part becomes payable after a dispute window.
 */
export async function callOffVisit(
  tx: Tx,
  booked: BookedVisit,
  { tier, isAnyKept, reason, restsOnSessionId, origin }: CallOff,
) {
  const { booking, visit } = booked;
  const event = await tx.db
    .insert(cancellationEvents)
    .values({
      bookingId: booking.id,
      cancelledBy: userIdOf(tx.actor),
      attributedTo: tier.appliesTo,
      reason,
      restsOnSessionId,
      cancellationPolicyCode: tier.code,
      refundPercentageApplied: tier.refundBp,
      createdAt: tx.now,
      ...origin,
    })
    .returning({ id: cancellationEvents.id });

  const status = tier.event === "no_show" ? "missed" : "cancelled";
  const changes = {
    cancellationEventId: only(event).id,
    letDownAt: letDownBy(tx, visit, tier),
    ...(isAnyKept ? openDisputeWindow(tx, booked) : { payoutEligibleAt: null, disputeWindowClosedAt: null }),
  };
  await (visit.status === status ? amendVisit(tx, booked, changes) : moveVisit(tx, booked, status, changes));
  await freeVisitHold(tx, booking.bookingRequestId, visit.sessionIndex);
}
