import { and, eq, inArray, isNotNull, isNull, not, or } from "drizzle-orm";
import { bookingSessions, cancellationEvents, refundLines, refunds } from "@/db/schema";
import { asStaffed } from "@/db/staffing";
import { tierForNotice, tierOf } from "@/lib/booking/call-off-visit";
import type { Booking } from "@/lib/booking/confirm-booking";
import { failureAsOf } from "@/lib/booking/let-down";
import type { BookedVisit, Visit } from "@/lib/booking/sessions";
import { largerOf, shareOf, sumOf } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { isPaidOut } from "@/lib/payouts/payable";
import type { Context } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { hasHadAlert } from "@/lib/support/alerts";
import { isHeldBy } from "@/lib/support/visit-alerts";
import { isByAdmission } from "./admission";
import { forgetLostPay, reportLostPay } from "./lost-pay";
import { lowerOpenRefunds, openRefund, withdrawOpenRefunds } from "./open-refund";
import { refundableOf, standingLines } from "./refund-lines";
import { settleUndelivered } from "./undelivered";

// Whether a nurse had let a family down is often known only after it has cancelled. The family holds the door code and
// GPS can be jammed, so it may also be the one that lies.

/** Such a refund is provisional until staff have found out. */
export async function restsOnOpenDenial(ctx: Context, visits: Visit[]): Promise<boolean> {
  const eventIds = visits.flatMap((visit) => visit.cancellationEventId ?? []);
  const denied = ctx.db
    .select({ id: cancellationEvents.restsOnSessionId })
    .from(cancellationEvents)
    .where(inArray(cancellationEvents.id, eventIds));
  return (
    (await ctx.db.$count(bookingSessions, and(inArray(bookingSessions.id, denied), isHeldBy(["presence_denied"])))) > 0
  );
}

/** For compensation that has been paid, and is hers after all. A refund of it that was approved is by now her debt. */
async function letHerKeep(tx: Tx, booked: BookedVisit, dueIrr: bigint): Promise<void> {
  const { visit } = booked;
  const lines = await standingLines(tx, [visit]);
  if (sumOf(lines, ({ amountIrr }) => amountIrr) <= dueIrr) return;
  const approvedIrr = sumOf(lines, ({ status, amountIrr }) => (status === "requested" ? 0n : amountIrr));
  await lowerOpenRefunds(tx, visit, largerOf(dueIrr - approvedIrr, 0n), "family_cancelled");

  const [debt] = await tx.db
    .select({ since: refunds.createdAt })
    .from(refundLines)
    .innerJoin(refunds, eq(refunds.id, refundLines.refundId))
    .where(
      and(
        eq(refundLines.bookingSessionId, visit.id),
        refundLines.isClawedBack,
        eq(refunds.reasonCategory, "family_cancelled"),
      ),
    );
  if (debt && !(await hasHadAlert(tx, "pay_refunded", [bookingSessions, visit.id], debt.since)))
    await reportLostPay(tx, booked, dueIrr);
}

/** Gives each of the family's late cancellations the tier that today's facts call for, in either direction. */
export async function reconsiderCancellations(tx: Tx, booking: Booking): Promise<void> {
  const { attributedTo, restsOnSessionId: restsOn } = cancellationEvents;
  const cancelled = await tx.db
    .select({ visit: bookingSessions, event: cancellationEvents })
    .from(bookingSessions)
    .innerJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(
      and(
        eq(bookingSessions.bookingId, booking.id),
        eq(bookingSessions.status, "cancelled"),
        or(eq(attributedTo, "customer"), isNotNull(restsOn)),
        not(isByAdmission),
        // Its family has had the refund and its nurse the pay, so nothing is left to turn on the facts.
        isNull(bookingSessions.madeGoodIrr),
      ),
    )
    .orderBy(bookingSessions.id)
    .for("no key update", { of: bookingSessions });

  const news = new Set<"usual_terms_apply" | "cancellation_made_free">();
  const uncompensated = new Set<number>();
  for (const { visit, event } of cancelled) {
    const { cancelledBy, createdAt, pauseId } = event;
    const [usual, free] = [tierForNotice(booking, visit, createdAt), tierOf(booking, "nurse", "cancellation")];
    if (usual.refundBp >= free.refundBp) continue;
    const restsOnSessionId = await failureAsOf(tx, asStaffed(booking, visit), createdAt);
    // Its record is closed once she is paid, so it cannot say whether it has been made free since.
    const isPaid = await isPaidOut(tx, visit);
    if (!isPaid && (restsOnSessionId ?? null) === event.restsOnSessionId) continue;

    const booked = { booking: asStaffed(booking, visit), visit };
    const keptIrr = async () => (await refundableOf(tx, [visit]))(visit);
    const wasKeptIrr = await keptIrr();
    const cause = { reasonCategory: "family_cancelled", reasonNotes: event.reason } as const;
    const tier = restsOnSessionId ? free : usual;
    const dueIrr = shareOf(visit.grossPriceIrr, tier.refundBp);
    if (!isPaid) {
      await withdrawOpenRefunds(tx, visit.id);
      await settleUndelivered(
        tx,
        booking,
        [{ visit, tier, restsOnSessionId, pauseId, origin: { cancelledBy, createdAt } }],
        cause,
      );
      await reportLostPay(tx, booked, dueIrr);
    } else if (restsOnSessionId) {
      await forgetLostPay(tx, visit);
      await openRefund(tx, booking, [{ visit, amountIrr: wasKeptIrr }], cause);
    } else await letHerKeep(tx, booked, dueIrr);
    if ((await keptIrr()) === wasKeptIrr) continue;
    news.add(restsOnSessionId ? "cancellation_made_free" : "usual_terms_apply");
    if (restsOnSessionId) uncompensated.add(visit.nurseId);
  }
  for (const type of news) await notify(tx, { customerId: booking.customerId }, type, booking.code);
  for (const nurseId of uncompensated) await notify(tx, { nurseId }, "compensation_withdrawn", booking.code);
}
