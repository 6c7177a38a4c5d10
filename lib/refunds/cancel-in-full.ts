import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { paymentTransactions, refundLines, refunds } from "@/db/schema";
import { cancelVisit } from "@/lib/booking/cancel-visit";
import type { BookedVisit } from "@/lib/booking/sessions";
import { splitRefund } from "@/lib/money";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { refundTicketFor } from "@/lib/support/tickets";

/** The platform cancels a visit, and opens a refund of all of it for finance to approve. Nothing posts until then. */
export async function cancelInFull(tx: Tx, booked: BookedVisit, reasonCategory: "nurse_unavailable"): Promise<void> {
  const { booking, visit } = booked;
  const tier = only(booking.cancellationPolicySnapshotJson.filter(({ appliesTo }) => appliesTo === "admin"));
  await cancelVisit(tx, booked, tier);

  const amount = visit.grossPriceIrr;
  const { feeLegIrr, nurseLegIrr } = splitRefund({
    grossIrr: amount,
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
