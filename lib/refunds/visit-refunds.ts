import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { paymentTransactions, refundLines, refunds } from "@/db/schema";
import type { CancellationTier } from "@/db/snapshots";
import { callOffVisit } from "@/lib/booking/call-off-visit";
import type { BookedVisit } from "@/lib/booking/sessions";
import { floorToToman, splitRefund, WHOLE_BP } from "@/lib/money";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { move, stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { refundTicketFor } from "@/lib/support/tickets";

type Reason = "nurse_unavailable" | "nurse_no_show" | "family_no_show";

/** Ends a visit that will not be delivered, and opens the refund that its tier gives. Nothing posts until finance approves. */
export async function settleUndelivered(tx: Tx, booked: BookedVisit, tier: CancellationTier, reasonCategory: Reason) {
  const { booking, visit } = booked;
  const amount = floorToToman((visit.grossPriceIrr * BigInt(tier.refundBp)) / WHOLE_BP);
  await callOffVisit(tx, booked, tier, amount < visit.grossPriceIrr);
  if (amount === 0n) return;

  const { feeLegIrr, nurseLegIrr } = splitRefund({
    grossIrr: visit.grossPriceIrr,
    commissionIrr: visit.balinyaarCommissionIrr,
    refundedIrr: 0n,
    amountIrr: amount,
  });
  const legs = {
    bookingId: booking.id,
    amount,
    platformFeeRefundedIrr: feeLegIrr,
    nursePayoutRefundedIrr: nurseLegIrr,
  };
  const payments = paymentTransactions;
  const payment = only(
    await tx.db
      .select({ id: payments.id })
      .from(payments)
      .where(and(eq(payments.bookingId, booking.id), eq(payments.status, "succeeded"))),
  );

  const refund = only(
    await tx.db
      .insert(refunds)
      .values({
        code: newCode("refund"),
        paymentTransactionId: payment.id,
        ticketId: (await refundTicketFor(tx, booking)).id,
        ...legs,
        reasonCategory,
        status: "requested",
        refundChannel: "psp_card",
        cancellationPolicyCode: tier.code,
        refundPercentageApplied: tier.refundBp,
        ...stamps(tx),
      })
      .returning({ id: refunds.id }),
  );
  await tx.db.insert(refundLines).values({ refundId: refund.id, bookingSessionId: visit.id, ...legs });
  await audit(tx, refunds, refund.id, "created", { amountIrr: String(amount) });
}

/** For a visit whose outcome has changed: the refund that the old outcome opened no longer stands. */
export async function withdrawOpenRefunds(tx: Tx, visitId: number): Promise<void> {
  const open = await tx.db
    .select({ id: refunds.id, status: refunds.status })
    .from(refunds)
    .innerJoin(refundLines, eq(refundLines.refundId, refunds.id))
    .where(and(eq(refundLines.bookingSessionId, visitId), eq(refunds.status, "requested")));
  for (const refund of open) {
    await move(tx, refunds, refund, "rejected", { rejectedAt: tx.now, rejectedByAdminId: userIdOf(tx.actor) });
  }
}
