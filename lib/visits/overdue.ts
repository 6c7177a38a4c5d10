import { addHours, min } from "date-fns";
import { and, eq } from "drizzle-orm";
import { bookingSessions, visitDisputes } from "@/db/schema";
import { type BookedVisit, lockVisit, setVisitDeadline } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { type Tx, transact } from "@/lib/platform/transaction";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { awaitsFamily } from "./family-word";

/** A timer's handler that speaks up once. The check-in or check-out that it waits for withdraws its alert. */
function oncePast(
  deadline: "lateAt" | "checkOutDueAt" | "familyWordDueAt",
  report: (tx: Tx, booked: BookedVisit) => Promise<void>,
) {
  return async (ctx: SystemContext, visitId: number): Promise<void> => {
    requireActor(ctx, "system");
    await transact(ctx, async (tx) => {
      const booked = await lockVisit(tx, eq(bookingSessions.id, visitId));
      const dueAt = booked.visit[deadline];
      if (!dueAt || dueAt > tx.now) return;
      await setVisitDeadline(tx, visitId, { [deadline]: null });
      await report(tx, booked);
    });
  };
}

export const reportLateNurse = oncePast("lateAt", async (tx, booked) => {
  const { booking, visit } = booked;
  // Once the visit is over this would be stale news, and only staff are told.
  if (tx.now < visit.endsAt)
    await notify(
      tx,
      { customerId: booking.customerId },
      "nurse_late",
      booking.code,
      min([visit.endsAt, addHours(tx.now, 1)]),
    );
  await raiseVisitAlert(tx, booked, "nurse_late");
});

export const reportForgottenCheckOut = oncePast("checkOutDueAt", async (tx, booked) => {
  await notify(tx, { nurseId: booked.visit.nurseId }, "check_out_due", booked.visit.code);
  await raiseVisitAlert(tx, booked, "check_out_forgotten");
});

/** A dispute is not silence, and its answer frees the pay. */
export const reportSilentFamily = oncePast("familyWordDueAt", async (tx, booked) => {
  const isDisputed = and(eq(visitDisputes.bookingSessionId, booked.visit.id), eq(visitDisputes.status, "open"));
  if ((await awaitsFamily(tx, booked.visit)) && !(await tx.db.$count(visitDisputes, isDisputed)))
    await raiseVisitAlert(tx, booked, "family_silent");
});
