import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, visitCorrections, visitEvents } from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import { releaseExtraTime } from "@/lib/booking/extra-time";
import {
  amendVisit,
  type BookedVisit,
  lockVisit,
  moveVisit,
  openDisputeWindow,
  setVisitDeadline,
} from "@/lib/booking/sessions";
import { shareOf } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { isPaidOut } from "@/lib/payouts/payable";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { AlertType } from "@/lib/support/alert-types";
import { AWAITING_FAMILY, AWAITING_STAFF, closeVisitAlerts, hasHold } from "@/lib/support/visit-alerts";
import { checkInOpensAt } from "@/lib/visits/check-in";
import { expectCheckOut } from "@/lib/visits/check-out";
import { completeExtraTime } from "@/lib/visits/complete-extra-time";
import { askForFamilyWord } from "@/lib/visits/family-word";
import { hoursOf, priceOfMissingHours } from "@/lib/visits/hours";
import type { DecisionInput } from "@/lib/visits/inputs";
import { expectLostArrival } from "@/lib/visits/lost-visits";
import { fileVersion } from "@/lib/visits/visit-file";
import { freeCancellations, reportLostPay, reportMadeVisit, reviewFreeCancellations } from "./lost-pay";
import { openRefund, withdrawOpenRefunds } from "./open-refund";
import { reconsiderCancellations } from "./reconsider-cancellations";
import { refundableOf } from "./refund-lines";
import { settleUndelivered } from "./undelivered";

/** Not an emergency, which stays open until someone has seen to it. */
const EVERY_DOUBT: AlertType[] = [...AWAITING_STAFF, ...AWAITING_FAMILY, "visit_missed", "nurse_late"];

/** Throws if the visit cannot be decided this way. */
async function checkDecision(tx: Tx, { visit }: BookedVisit, { decision, times, shownVersion }: DecisionInput) {
  if ((await fileVersion(tx, visit)) !== shownVersion) throw new AppError("state_changed");
  if (decision === "unchanged") {
    if (await hasHold(tx, visit, ["presence_denied"])) throw new AppError("presence_needs_finding");
    return;
  }
  if (decision === "present") {
    if (visit.status !== "in_progress" && visit.status !== "completed") throw new AppError("no_arrival");
    return;
  }

  if (times) {
    const { checkInAt, checkOutAt } = times;
    if (checkOutAt <= checkInAt || checkOutAt > tx.now) throw new AppError("times_impossible");
    if (checkInAt >= visit.endsAt || checkOutAt <= checkInOpensAt(visit)) throw new AppError("times_outside_visit");
    if (decision === "pro_rata" && priceOfMissingHours(visit.grossPriceIrr, hoursOf(visit, times)) === 0n)
      throw new AppError("no_hours_missing");
    if (visit.status === "completed") return;
  } else {
    if (visit.status === "cancelled") throw new AppError("state_changed");
    if (tx.now < visit.startsAt) throw new AppError("visit_not_begun");
  }

  if (visit.madeGoodIrr || (await isPaidOut(tx, visit))) throw new AppError("visit_already_paid");
  const arrivals = and(eq(visitEvents.bookingSessionId, visit.id), eq(visitEvents.kind, "check_in"));
  if (decision === "family_no_show" && !(await tx.db.$count(visitEvents, arrivals))) throw new AppError("no_arrival");
}

function noShow(absent: "nurse" | "customer", reasonCategory: "nurse_no_show" | "family_no_show") {
  return async (tx: Tx, { booking, visit }: BookedVisit) => {
    await withdrawOpenRefunds(tx, visit.id);
    const tier = tierOf(booking, absent, "no_show");
    await settleUndelivered(tx, booking, [{ visit, tier }], { reasonCategory });
    await reportLostPay(tx, { booking, visit }, shareOf(visit.grossPriceIrr, tier.refundBp));
  };
}

const vouchedFor = (tx: Tx, { visit }: BookedVisit) => ({
  letDownAt: null,
  presenceVouchedAt: visit.presenceVouchedAt ?? tx.now,
});

async function markDelivered(tx: Tx, booked: BookedVisit): Promise<void> {
  if (booked.visit.status === "completed") return amendVisit(tx, booked, vouchedFor(tx, booked));
  // A refund that a dispute won while she was still there is about her care, and stands.
  if (booked.visit.status !== "in_progress") await withdrawOpenRefunds(tx, booked.visit.id);
  await moveVisit(tx, booked, "completed", {
    ...openDisputeWindow(tx, booked),
    ...vouchedFor(tx, booked),
    cancellationEventId: null,
  });
}

/** Tops the visit's refunds up to the price of its missing hours, so that deciding twice refunds once. */
async function refundMissingHours(tx: Tx, { booking, visit }: BookedVisit, missingIrr: bigint): Promise<void> {
  const refundedIrr = visit.grossPriceIrr - (await refundableOf(tx, [visit]))(visit);
  await openRefund(tx, booking, [{ visit, amountIrr: missingIrr - refundedIrr }], { reasonCategory: "short_visit" });
}

async function delivered(tx: Tx, booked: BookedVisit, input: DecisionInput): Promise<void> {
  const wasCalledOff = booked.visit.status === "missed" || booked.visit.status === "cancelled";
  for (const kind of ["short_visit", "extra_time_unused"] as const)
    await withdrawOpenRefunds(tx, booked.visit.id, kind);
  await markDelivered(tx, booked);
  const missingIrr =
    input.decision === "pro_rata"
      ? priceOfMissingHours(booked.visit.grossPriceIrr, hoursOf(booked.visit, input.times))
      : 0n;
  if (missingIrr > 0n) await refundMissingHours(tx, booked, missingIrr);
  await (wasCalledOff && missingIrr === 0n ? reportMadeVisit(tx, booked) : reportLostPay(tx, booked, missingIrr));
  // Its status stays, but the stay that proved its extra time has been replaced.
  if (booked.visit.status === "completed") await releaseExtraTime(tx, booked.visit);
  if (input.times) await completeExtraTime(tx, booked.visit, input.times);
}

/** Each decision: the alerts that it answers, and what it does to the visit and its money. */
const DECISIONS: Record<
  DecisionInput["decision"],
  [AlertType[], (tx: Tx, booked: BookedVisit, input: DecisionInput) => Promise<void>]
> = {
  delivered: [EVERY_DOUBT, delivered],
  pro_rata: [EVERY_DOUBT, delivered],
  nurse_no_show: [EVERY_DOUBT, noShow("nurse", "nurse_no_show")],
  family_no_show: [EVERY_DOUBT, noShow("customer", "family_no_show")],
  present: [
    ["presence_denied", "location_mismatch", "family_silent", "after_incident"],
    async (tx, booked) => {
      await amendVisit(tx, booked, vouchedFor(tx, booked));
      if (booked.visit.status === "completed") await askForFamilyWord(tx, booked);
    },
  ],
  // What is left waiting gets a new deadline, or it would never come back to staff.
  unchanged: [
    AWAITING_STAFF,
    async (tx, booked) => {
      const { visit } = booked;
      if (visit.status === "in_progress") await setVisitDeadline(tx, visit.id, await expectCheckOut(tx, visit));
      else if (visit.status === "scheduled") await expectLostArrival(tx, visit);
      else await askForFamilyWord(tx, booked);
    },
  ],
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
        decision: decision === "pro_rata" ? "delivered" : decision,
        isProRata: decision === "pro_rata",
        reasonCode,
        notes,
        ...times,
        decidedByUserId: tx.actor.userId,
        createdAt: tx.now,
      })
      .returning({ id: visitCorrections.id });
    await audit(tx, visitCorrections, only(correction).id, "created", { visit: visit.code, decision, reasonCode });

    const [answered, apply] = DECISIONS[decision];
    const wereFree = await freeCancellations(tx, booking);
    await closeVisitAlerts(tx, visit.id, answered);
    await apply(tx, booked, input);
    await reviewFreeCancellations(tx, booking, wereFree);
    if (decision !== "unchanged") await reconsiderCancellations(tx, booking);
    await notify(tx, { nurseId: booking.nurseId }, "my_visit_decided", visit.code);
    if (decision !== "unchanged") await notify(tx, { customerId: booking.customerId }, "visit_corrected", booking.code);
  });
}
