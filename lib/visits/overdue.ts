import { addHours, min } from "date-fns";
import { and, eq } from "drizzle-orm";
import { bookingSessions, visitDisputes } from "@/db/schema";
import { openCoverOf } from "@/lib/booking/open-changes";
import { type BookedVisit, lockVisit, setVisitDeadline } from "@/lib/booking/sessions";
import { isSparedQuestions } from "@/lib/booking/spared";
import { watchDoses } from "@/lib/care-record/dose-watch";
import { notify, notifyCenter } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { type Tx, transact } from "@/lib/platform/transaction";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { awaitsFamily } from "./family-word";

/** A timer's handler that speaks up once. The check-in or check-out that it waits for withdraws its alert. */
export function oncePast(
  deadline: "lateAt" | "stillLateAt" | "checkOutDueAt" | "familyWordDueAt" | "doorCodeDueAt",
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

/** Once the visit is over this would be stale news, and only staff are told. */
async function tellBothSides(tx: Tx, { booking, visit }: BookedVisit): Promise<void> {
  // Both already know that a nurse who has asked for cover is not coming.
  if (tx.now >= visit.endsAt || (await openCoverOf(tx, visit))?.askedBy === "nurse") return;
  const facts = { startsAt: visit.startsAt, until: min([visit.endsAt, addHours(tx.now, 1)]) };
  await notify(tx, { customerId: booking.customerId }, "nurse_late", booking.code, facts);
  await notify(tx, { nurseId: booking.nurseId }, "you_are_late", booking.code, facts);
}

export const reportLateNurse = oncePast("lateAt", async (tx, booked) => {
  // If she has said when she will come, she needs no asking yet, and the family has heard it.
  if (!booked.visit.stillLateAt) await tellBothSides(tx, booked);
  if (tx.now < booked.visit.endsAt) {
    await notifyCenter(tx, booked.booking, "center_nurse_late");
    await watchDoses(tx, booked.visit);
  }
  await raiseVisitAlert(tx, booked, "nurse_late");
});

export const reportStillLate = oncePast("stillLateAt", async (tx, booked) => {
  await tellBothSides(tx, booked);
  await raiseVisitAlert(tx, booked, "nurse_late");
});

export const reportForgottenCheckOut = oncePast("checkOutDueAt", async (tx, booked) => {
  await notify(tx, { nurseId: booked.visit.nurseId }, "check_out_due", booked.visit.code);
  await raiseVisitAlert(tx, booked, "check_out_forgotten");
});

/** A dispute is not silence, and its answer frees the pay. */
export const reportSilentFamily = oncePast("familyWordDueAt", async (tx, booked) => {
  const isDisputed = and(eq(visitDisputes.bookingSessionId, booked.visit.id), eq(visitDisputes.status, "open"));
  if (!(await awaitsFamily(tx, booked.visit)) || (await tx.db.$count(visitDisputes, isDisputed))) return;
  const hadIncident = await isSparedQuestions(tx, booked.booking, booked.visit);
  await raiseVisitAlert(tx, booked, hadIncident ? "after_incident" : "family_silent");
});
