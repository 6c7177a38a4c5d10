import { and, eq, not } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import { lockVisit } from "@/lib/booking/sessions";
import { notify, notifyCenter } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";
import { AWAITING_STAFF, isHeldBy, raiseVisitAlert } from "@/lib/support/visit-alerts";
import { reconsiderCancellations } from "./reconsider-cancellations";
import { settleUndelivered } from "./undelivered";

/** While staff weigh a nurse's word that she came, the clock does not decide against her. */
export const isUncontested = not(isHeldBy(AWAITING_STAFF));

export async function markMissed(ctx: SystemContext, visitId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const thisVisit = eq(bookingSessions.id, visitId);
    const booked = await lockVisit(tx, thisVisit);
    const { booking, visit } = booked;
    if (!visit.missAt || visit.missAt > tx.now) return;
    if ((await tx.db.$count(bookingSessions, and(thisVisit, isUncontested))) === 0) return;

    await settleUndelivered(tx, booking, [{ visit, tier: tierOf(booking, "nurse", "no_show") }], {
      reasonCategory: "nurse_no_show",
    });
    await reconsiderCancellations(tx, booking);
    await raiseVisitAlert(tx, booked, "visit_missed");
    await notify(tx, { customerId: booking.customerId }, "visit_missed", booking.code, { startsAt: visit.startsAt });
    await notifyCenter(tx, booking, "center_visit_missed");
    await notify(tx, { nurseId: booking.nurseId }, "my_visit_missed", visit.code);
  });
}
