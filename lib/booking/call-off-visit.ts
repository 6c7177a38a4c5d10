import { millisecondsInMinute } from "date-fns/constants";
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

type Timed = Pick<Visit, "startsAt" | "movedWithMinutes">;

/** Until the visit, or the less that the family gave for moving it. */
export function hoursOfNotice({ startsAt, movedWithMinutes }: Timed, now: Date): number {
  const minutes = (startsAt.getTime() - now.getTime()) / millisecondsInMinute;
  return Math.min(minutes, movedWithMinutes ?? minutes) / 60;
}

/** The family's own tier for cancelling a visit now. */
export function tierForNotice(booking: Booking, visit: Timed, now: Date): CancellationTier {
  const hours = hoursOfNotice(visit, now);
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

export type Grounds = {
  /** The visit whose failure makes it free. */
  restsOnSessionId?: number;
  pauseId?: number | null;
  /** When its nurse asked for the cover that was never found. */
  givenUpAt?: Date;
  /** For one that is being priced again. */
  origin?: { cancelledBy: number | null; createdAt: Date };
};

type CallOff = Grounds & { tier: CancellationTier; isAnyKept: boolean; reason?: string | null };

/** A no-show dates from its start, however late it is found, so that a visit which she has made since still counts. */
function letDownBy(tx: Tx, visit: Visit, tier: CancellationTier, givenUpAt?: Date): Date | null {
  if (tier.appliesTo === "customer" || visit.followsSessionId) return null;
  if (tier.event === "no_show") return visit.startsAt;
  return cancellingLetsDown(tx, visit, givenUpAt) ? tx.now : null;
}

/**
 * The scheduling half of a cancellation or a no-show. Call it through lib/refunds, which sees to the money. If any of
 * the price is kept, the nurse's part becomes payable after a dispute window.
 */
export async function callOffVisit(
  tx: Tx,
  booked: BookedVisit,
  { tier, isAnyKept, reason, restsOnSessionId, pauseId, givenUpAt, origin }: CallOff,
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
      pauseId,
      cancellationPolicyCode: tier.code,
      refundPercentageApplied: tier.refundBp,
      createdAt: tx.now,
      ...origin,
    })
    .returning({ id: cancellationEvents.id });

  const status = tier.event === "no_show" ? "missed" : "cancelled";
  const changes = {
    cancellationEventId: only(event).id,
    letDownAt: letDownBy(tx, visit, tier, givenUpAt),
    ...(isAnyKept ? openDisputeWindow(tx, booked) : { payoutEligibleAt: null, disputeWindowClosedAt: null }),
  };
  await (visit.status === status ? amendVisit(tx, booked, changes) : moveVisit(tx, booked, status, changes));
  await freeVisitHold(tx, booking.bookingRequestId, visit.sessionIndex);
}
