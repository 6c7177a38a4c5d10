import { addHours } from "date-fns";
import { and, eq, inArray } from "drizzle-orm";
import type * as z from "zod";
import { bookingSessions, nursePayoutBookingLinks, paymentTransactions, refundLines, refunds } from "@/db/schema";
import { issueCreditNote } from "@/lib/invoices/issue-invoice";
import { post } from "@/lib/ledger/post";
import { refundApproved } from "@/lib/ledger/postings";
import { sumOf } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { openClawback } from "@/lib/payouts/clawbacks";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { predatesRestore, refuseUntilCaughtUp, refuseWhileHeld, withLostTime } from "@/lib/platform/outages";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { hasOpenAlert } from "@/lib/support/alerts";
import { AWAITING_STAFF, isHeldBy } from "@/lib/support/visit-alerts";
import { unconfirmedPauseOf } from "./admission";
import { askForAccount } from "./finish-refund";
import type { approvalInput } from "./inputs";
import { lockRefund } from "./open-refund";
import { restsOnOpenDenial } from "./reconsider-cancellations";
import { linesFor, type Refund, type Share, sharesOf, totalsOf } from "./refund-lines";
import { queueForProvider } from "./send-refund";

async function reasonToWait(
  ctx: Context,
  refund: Refund,
  shares: Share[],
): Promise<"refund_is_frozen" | "refund_awaits_finding" | "refund_awaits_confirmation" | "refund_awaits_sync" | null> {
  const visits = shares.map(({ visit }) => visit);
  const inReview = and(
    inArray(
      bookingSessions.id,
      visits.map(({ id }) => id),
    ),
    isHeldBy(AWAITING_STAFF),
  );
  if (await ctx.db.$count(bookingSessions, inReview)) return "refund_is_frozen";
  if (await restsOnOpenDenial(ctx, visits)) return "refund_awaits_finding";
  if (await unconfirmedPauseOf(ctx, visits)) return "refund_awaits_confirmation";
  // A nurse who seemed overdue may have been at work with no signal.
  const { missed_after_hours: hours } = await readSettings(ctx);
  const wasCalledOff = ["family_cancelled", "paused", "no_cover"].includes(refund.reasonCategory);
  if (!wasCalledOff && refund.reasonCategory !== "nurse_no_show") return null;
  for (const { endsAt } of visits.filter((visit) => visit.startsAt <= refund.createdAt)) {
    const usually = addHours(endsAt, hours);
    const syncsBy = await withLostTime(ctx, endsAt, usually);
    // A no-show waits only if an outage, declared since, may have kept her phone from us.
    const waits = wasCalledOff || syncsBy > usually;
    if (waits && ctx.now < syncsBy) return "refund_awaits_sync";
  }
  return null;
}

/** What approving an undecided refund would do now. Its legs depend on the refunds approved before it. */
export async function planApproval(ctx: Context, refund: Refund) {
  const shares = await sharesOf(ctx, refund);
  const visitIds = shares.map(({ visit }) => visit.id);
  const links = nursePayoutBookingLinks;
  const paid = await ctx.db.select().from(links).where(inArray(links.bookingSessionId, visitIds));
  const lines = (await linesFor(ctx, shares, refund)).map((line) => ({
    ...line,
    isClawedBack: paid.some((link) => link.bookingSessionId === line.bookingSessionId),
  }));
  const nurses = [...new Set(shares.map(({ visit }) => visit.nurseId))].map((nurseId) => {
    const hers = lines.filter((line) =>
      shares.some(({ visit }) => visit.id === line.bookingSessionId && visit.nurseId === nurseId),
    );
    return {
      nurseId,
      amountIrr: sumOf(hers, (line) => line.nursePayoutRefundedIrr),
      clawbackIrr: sumOf(hers, (line) => (line.isClawedBack ? line.nursePayoutRefundedIrr : 0n)),
      originalPayoutId: paid.find((link) => link.nurseId === nurseId)?.payoutId,
    };
  });
  return {
    lines,
    nurses,
    frozenBy: await reasonToWait(ctx, refund, shares),
  };
}

/** Makes the refund a debt to the family, and sends it unless finance will transfer it by hand. */
export async function approveRefund(ctx: StaffContext, input: z.output<typeof approvalInput>): Promise<void> {
  requirePermission(ctx, "approve_refunds");
  await transact(ctx, async (tx) => {
    await refuseWhileHeld(tx);
    const { booking, refund } = await lockRefund(tx, input);
    if (await predatesRestore(tx, booking.createdAt)) await refuseUntilCaughtUp(tx);
    if (refund.status !== "requested") throw new AppError("state_changed");
    if (refund.amount !== input.shownAmountIrr) throw new AppError("refund_changed");
    if (input.isManual && refund.refundChannel === "bnpl_revert") throw new AppError("instalments_not_by_hand");
    if (input.isManual && (await hasOpenAlert(tx, "lost_refund", [paymentTransactions, refund.paymentTransactionId])))
      throw new AppError("refund_may_be_paid");
    const { lines, nurses, frozenBy } = await planApproval(tx, refund);
    if (frozenBy) throw new AppError(frozenBy);

    for (const line of lines) {
      await tx.db
        .update(refundLines)
        .set(line)
        .where(and(eq(refundLines.refundId, refund.id), eq(refundLines.bookingSessionId, line.bookingSessionId)));
    }
    const isManual = input.isManual || refund.refundChannel === "manual_bank";
    const approved = await move(tx, refunds, refund, "approved", {
      ...totalsOf(lines),
      approvedAt: tx.now,
      approvedByAdminId: tx.actor.userId,
      ...(isManual ? { refundChannel: "manual_bank" } : queueForProvider(tx, refund)),
    });
    await post(tx, refundApproved(approved, nurses));
    for (const { nurseId, clawbackIrr: amountIrr, originalPayoutId } of nurses)
      if (amountIrr > 0n)
        await openClawback(
          tx,
          { ...booking, nurseId },
          { kind: "refund", refundId: refund.id, originalPayoutId, amountIrr },
        );
    await notify(tx, { customerId: booking.customerId }, "refund_approved", booking.code);
    if (isManual) await askForAccount(tx, { booking, refund });
    if (approved.platformFeeRefundedIrr > 0n) await issueCreditNote(tx, approved);
  });
}
