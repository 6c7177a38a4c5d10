import { and, eq, inArray, isNull, notExists, sql } from "drizzle-orm";
import { bookingSessions, cancellationEvents, refundLines, refunds, visitCovers } from "@/db/schema";
import { asStaffed } from "@/db/staffing";
import { tierForNotice } from "@/lib/booking/call-off-visit";
import { failureAsOf } from "@/lib/booking/let-down";
import type { BookedVisit, Booking } from "@/lib/booking/types";
import { shareOf, splitRefund, sumOf } from "@/lib/money";
import { refundedPayIrr } from "@/lib/payouts/make-good";
import type { Context } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { LOST_PAY } from "@/lib/support/alert-types";
import { closeVisitAlerts, raiseVisitAlert } from "@/lib/support/visit-alerts";
import { standingLines } from "./refund-lines";

// A finding can be reversed after a refund that rested on it was approved, or promised. The family is not charged again,
// so finance decides whether the platform pays the nurse out of its own pocket.

export const forgetLostPay = (tx: Tx, visit: { id: number }) => closeVisitAlerts(tx, visit.id, LOST_PAY);

/** For a visit that was called off and proves to have been made in full. */
export async function reportMadeVisit(tx: Tx, booked: BookedVisit): Promise<void> {
  await forgetLostPay(tx, booked.visit);
  const amountIrr = await refundedPayIrr(tx, booked.visit);
  if (amountIrr > 0n) await raiseVisitAlert(tx, booked, "made_visit_refunded", { amountIrr: String(amountIrr) });
}

/** For a visit that has been priced again, and of which the facts now call for a refund of `dueIrr`. */
export async function reportLostPay(tx: Tx, booked: BookedVisit, dueIrr: bigint): Promise<void> {
  const { visit } = booked;
  await forgetLostPay(tx, visit);
  if (visit.madeGoodIrr) return;
  const lines = await standingLines(tx, [visit]);
  // What a complaint won is about her care, and stands.
  const wonIrr = sumOf(lines, ({ amountIrr, reason }) => (reason === "dispute" || reason === "other" ? amountIrr : 0n));
  const excessIrr = sumOf(lines, ({ amountIrr }) => amountIrr) - wonIrr - dueIrr;
  if (excessIrr <= 0n) return;

  const { nurseLegIrr } = splitRefund({
    grossIrr: visit.grossPriceIrr,
    commissionIrr: visit.balinyaarCommissionIrr,
    refundedIrr: wonIrr + dueIrr,
    amountIrr: excessIrr,
  });
  if (nurseLegIrr > 0n) await raiseVisitAlert(tx, booked, "pay_refunded", { amountIrr: String(nurseLegIrr) });
}

/** The cancellations that a family was told outright were free, and whether a failure of the nurse's explains each. */
export async function freeCancellations(ctx: Context, booking: Booking) {
  const byFamily = ctx.db
    .select({ id: refundLines.bookingSessionId })
    .from(refundLines)
    .innerJoin(refunds, eq(refunds.id, refundLines.refundId))
    .where(and(eq(refunds.bookingId, booking.id), inArray(refunds.reasonCategory, ["family_cancelled", "paused"])));
  // One that she had given up would have been free anyway. Its search for cover ended with the cancellation.
  const givenUp = ctx.db
    .select({ one: sql`1` })
    .from(visitCovers)
    .where(
      and(
        eq(visitCovers.bookingSessionId, bookingSessions.id),
        eq(visitCovers.fromNurseId, bookingSessions.nurseId),
        eq(visitCovers.askedBy, "nurse"),
        eq(visitCovers.updatedAt, cancellationEvents.createdAt),
      ),
    );
  const rows = await ctx.db
    .select({ visit: bookingSessions, at: cancellationEvents.createdAt })
    .from(bookingSessions)
    .innerJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(
      and(
        inArray(bookingSessions.id, byFamily),
        eq(bookingSessions.status, "cancelled"),
        eq(cancellationEvents.attributedTo, "nurse"),
        isNull(cancellationEvents.restsOnSessionId),
        notExists(givenUp),
      ),
    );
  const cancellations = [];
  for (const { visit, at } of rows) {
    const booked = { booking: asStaffed(booking, visit), visit };
    cancellations.push({ booked, at, hadFailed: (await failureAsOf(ctx, booked.booking, at)) !== undefined });
  }
  return cancellations;
}

/** After a decision, given how those cancellations stood before it. They stay free for the family whatever is found. */
export async function reviewFreeCancellations(
  tx: Tx,
  booking: Booking,
  before: Awaited<ReturnType<typeof freeCancellations>>,
): Promise<void> {
  if (before.length === 0) return;
  for (const { booked, at, hadFailed } of await freeCancellations(tx, booking)) {
    const { visit } = booked;
    if (hadFailed) await forgetLostPay(tx, visit);
    else if (before.some((was) => was.hadFailed && was.booked.visit.id === visit.id))
      await reportLostPay(tx, booked, shareOf(visit.grossPriceIrr, tierForNotice(booking, visit, at).refundBp));
  }
}
