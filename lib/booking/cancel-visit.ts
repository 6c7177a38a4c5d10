import { only } from "@/db/client";
import { cancellationEvents } from "@/db/schema";
import type { CancellationTier } from "@/db/snapshots";
import { notify } from "@/lib/notifications/notify";
import { userIdOf } from "@/lib/platform/actors";
import type { Tx } from "@/lib/platform/transaction";
import { freeVisitHold } from "./holds";
import { type BookedVisit, moveVisit } from "./sessions";

/** The scheduling half of a cancellation. Call it through lib/refunds, which sees to the money. */
export async function cancelVisit(tx: Tx, { booking, visit }: BookedVisit, tier: CancellationTier): Promise<void> {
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
  await moveVisit(tx, { booking, visit }, "cancelled", { cancellationEventId: only(event).id });
  await freeVisitHold(tx, booking.bookingRequestId, visit.sessionIndex);
  await notify(tx, { customerId: booking.customerId }, "visit_cancelled", booking.code);
  await notify(tx, { nurseId: booking.nurseId }, "my_visit_cancelled", booking.code);
}
