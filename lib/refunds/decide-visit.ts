import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, nursePayoutBookingLinks, visitCorrections, visitEvents } from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import { type BookedVisit, lockVisit, moveVisit, openDisputeWindow, setVisitDeadline } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { reportLostPay } from "@/lib/payouts/make-good";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { AlertType } from "@/lib/support/alert-types";
import { AWAITING_FAMILY, AWAITING_STAFF, closeVisitAlerts } from "@/lib/support/visit-alerts";
import { checkInOpensAt } from "@/lib/visits/check-in";
import { expectCheckOut } from "@/lib/visits/check-out";
import type { DecisionInput } from "@/lib/visits/inputs";
import { fileVersion } from "@/lib/visits/visit-file";
import type { Decision } from "@/lib/vocabulary/visits";
import { withdrawOpenRefunds } from "./open-refund";
import { settleUndelivered } from "./undelivered";

/** Not an emergency, which stays open until someone has seen to it. */
const ANSWERED_BY_DECISION: AlertType[] = [...AWAITING_STAFF, ...AWAITING_FAMILY, "visit_missed", "nurse_late"];

/** Throws if the visit cannot be decided this way. */
async function checkDecision(tx: Tx, { visit }: BookedVisit, { decision, times, shownVersion }: DecisionInput) {
  if ((await fileVersion(tx, visit)) !== shownVersion) throw new AppError("state_changed");
  if (decision === "unchanged") return;

  if (times) {
    const { checkInAt, checkOutAt } = times;
    if (checkOutAt <= checkInAt || checkOutAt > tx.now) throw new AppError("times_impossible");
    if (checkInAt >= visit.endsAt || checkOutAt <= checkInOpensAt(visit)) throw new AppError("times_outside_visit");
    if (visit.status === "completed") return;
  } else {
    if (visit.status === "cancelled") throw new AppError("state_changed");
    if (tx.now < visit.startsAt) throw new AppError("visit_not_begun");
  }

  const links = nursePayoutBookingLinks;
  if (visit.madeGoodIrr || (await tx.db.$count(links, eq(links.bookingSessionId, visit.id))))
    throw new AppError("visit_already_paid");
  const arrivals = and(eq(visitEvents.bookingSessionId, visit.id), eq(visitEvents.kind, "check_in"));
  if (decision === "family_no_show" && !(await tx.db.$count(visitEvents, arrivals))) throw new AppError("no_arrival");
}

function noShow(absent: "nurse" | "customer", reasonCategory: "nurse_no_show" | "family_no_show") {
  return async (tx: Tx, { booking, visit }: BookedVisit) => {
    await withdrawOpenRefunds(tx, visit.id);
    await closeVisitAlerts(tx, visit.id, ["made_visit_refunded"]);
    await settleUndelivered(tx, booking, [{ visit, tier: tierOf(booking, absent, "no_show") }], { reasonCategory });
  };
}

const EFFECTS: Record<Decision, (tx: Tx, booked: BookedVisit) => Promise<void>> = {
  async delivered(tx, booked) {
    if (booked.visit.status === "completed") return;
    await withdrawOpenRefunds(tx, booked.visit.id);
    await moveVisit(tx, booked, "completed", { ...openDisputeWindow(tx, booked), cancellationEventId: null });
    await reportLostPay(tx, booked);
  },
  nurse_no_show: noShow("nurse", "nurse_no_show"),
  family_no_show: noShow("customer", "family_no_show"),
  async unchanged(tx, { visit }) {
    // Or a visit that is never checked out of would never come back to staff.
    if (visit.status === "in_progress") await setVisitDeadline(tx, visit.id, await expectCheckOut(tx, visit));
  },
};

/** Staff say what really happened at a visit. The nurse's own record stays as it was, and the money follows the decision. */
export async function decideVisit(ctx: StaffContext, input: DecisionInput): Promise<void> {
  requirePermission(ctx, "correct_visits");
  await transact(ctx, async (tx) => {
    const booked = await lockVisit(tx, eq(bookingSessions.code, input.code));
    const { booking, visit } = booked;
    await checkDecision(tx, booked, input);

    const { decision, reasonCode, notes, times } = input;
    const correction = await tx.db
      .insert(visitCorrections)
      .values({
        bookingSessionId: visit.id,
        decision,
        reasonCode,
        notes,
        ...times,
        decidedByUserId: tx.actor.userId,
        createdAt: tx.now,
      })
      .returning({ id: visitCorrections.id });
    await audit(tx, visitCorrections, only(correction).id, "created", { visit: visit.code, decision, reasonCode });

    await closeVisitAlerts(tx, visit.id, decision === "unchanged" ? AWAITING_STAFF : ANSWERED_BY_DECISION);
    await EFFECTS[decision](tx, booked);
    await notify(tx, { nurseId: booking.nurseId }, "my_visit_decided", visit.code);
    if (decision !== "unchanged") await notify(tx, { customerId: booking.customerId }, "visit_corrected", booking.code);
  });
}
