import { and, asc, eq, inArray } from "drizzle-orm";
import { bookings, cancellationEvents, carePauses } from "@/db/schema";
import { callOffVisit, tierForNotice } from "@/lib/booking/call-off-visit";
import { lockNursesOfVisits } from "@/lib/booking/lock-nurses";
import { lockVisits } from "@/lib/booking/sessions";
import type { Visit } from "@/lib/booking/types";
import { shareOf, splitRefund } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { makeGood } from "@/lib/payouts/make-good";
import type { StaffActor } from "@/lib/platform/actors";
import { move } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { isByAdmission } from "@/lib/refunds/admission";
import { lowerOpenRefunds } from "@/lib/refunds/open-refund";
import { reconsiderCancellations } from "@/lib/refunds/reconsider-cancellations";
import { withdrawAlert } from "@/lib/support/alerts";
import { frozenAdmissionTier, type Pause } from "./pause";

/** The visits that it cancelled under the admission tier, booking by booking, each locked as it is reached. */
async function* admittedVisits(tx: Tx, pause: Pause) {
  const isOfPause = and(eq(cancellationEvents.pauseId, pause.id), isByAdmission);
  const events = await tx.db
    .select()
    .from(cancellationEvents)
    .where(isOfPause)
    .orderBy(asc(cancellationEvents.bookingId));
  const bookingIds = [...new Set(events.map(({ bookingId }) => bookingId))];
  await lockNursesOfVisits(tx, inArray(bookings.id, bookingIds));
  for (const bookingId of bookingIds) {
    const { booking, visits } = await lockVisits(tx, eq(bookings.id, bookingId));
    const cancelled = visits.flatMap((visit) =>
      events.filter(({ id }) => id === visit.cancellationEventId).map((event) => ({ visit, event })),
    );
    yield { booking, cancelled };
  }
}

/** Her part of what is kept of a visit when this much of it is refunded. */
function payLeft(
  { grossPriceIrr: grossIrr, balinyaarCommissionIrr: commissionIrr, visitPayoutAmount }: Visit,
  refundBp: number,
) {
  const { nurseLegIrr } = splitRefund({
    grossIrr,
    commissionIrr,
    refundedIrr: 0n,
    amountIrr: shareOf(grossIrr, refundBp),
  });
  return visitPayoutAmount - nurseLegIrr;
}

/** A nurse who accepted terms without the admission tier is paid by those terms. */
async function keepPromises(tx: Tx, pause: Pause): Promise<void> {
  for await (const { booking, cancelled } of admittedVisits(tx, pause)) {
    for (const { visit, event } of frozenAdmissionTier(booking) ? [] : cancelled) {
      const promisedIrr = payLeft(visit, tierForNotice(booking, visit, event.createdAt).refundBp);
      const lostIrr = promisedIrr - payLeft(visit, event.refundPercentageApplied);
      if (lostIrr > 0n) await makeGood(tx, { booking, visit }, lostIrr);
    }
  }
}

/** Prices the pause again as an ordinary cancellation, still in one refund: a card can be refunded only once. */
async function applyUsualTerms(tx: Tx, pause: Pause): Promise<void> {
  for await (const { booking, cancelled } of admittedVisits(tx, pause)) {
    for (const { visit, event } of cancelled) {
      const tier = tierForNotice(booking, visit, event.createdAt);
      const origin = { cancelledBy: event.cancelledBy, createdAt: event.createdAt };
      await lowerOpenRefunds(tx, visit, shareOf(visit.grossPriceIrr, tier.refundBp));
      await callOffVisit(tx, { booking, visit }, { tier, isAnyKept: true, pauseId: pause.id, origin });
    }
    await reconsiderCancellations(tx, booking);
    if (cancelled.length > 0) await notify(tx, { customerId: booking.customerId }, "admission_refused", booking.code);
  }
}

export async function settlePause(tx: Tx<StaffActor>, pause: Pause, isConfirmed: boolean): Promise<void> {
  await (isConfirmed ? keepPromises : applyUsualTerms)(tx, pause);
  await move(tx, carePauses, pause, isConfirmed ? "confirmed" : "refused", { decidedByUserId: tx.actor.userId });
  await withdrawAlert(tx, "admission_reported", [carePauses, pause.id]);
}
