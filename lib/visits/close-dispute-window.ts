import { eq } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import { amendVisit, lockVisit } from "@/lib/booking/sessions";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";

/** With its last visit's window, the booking closes too. */
export async function closeDisputeWindow(ctx: SystemContext, visitId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const booked = await lockVisit(tx, eq(bookingSessions.id, visitId));
    const { payoutEligibleAt, disputeWindowClosedAt } = booked.visit;
    if (payoutEligibleAt && payoutEligibleAt <= tx.now && !disputeWindowClosedAt) {
      await amendVisit(tx, booked, { disputeWindowClosedAt: tx.now });
    }
  });
}
