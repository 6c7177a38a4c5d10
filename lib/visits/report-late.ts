import { eq } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import { lockVisit, setVisitDeadline } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";

/** Tells the family and support that the nurse has not checked in. Her check-in withdraws the alert. */
export async function reportLateNurse(ctx: SystemContext, visitId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const { booking, visit } = await lockVisit(tx, eq(bookingSessions.id, visitId));
    if (!visit.lateAt || visit.lateAt > tx.now) return;
    await setVisitDeadline(tx, visit.id, { lateAt: null });
    await notify(tx, { customerId: booking.customerId }, "nurse_late", booking.code);
    const evidence = { code: booking.code, visitNumber: visit.sessionIndex };
    await raiseAlert(tx, { type: "nurse_late", about: [bookingSessions, visit.id], bookingId: booking.id, evidence });
  });
}
