import { paymentTransactions } from "@/db/schema";
import { confirmBooking } from "@/lib/booking/confirm-booking";
import { takesPayment } from "@/lib/booking/payment-window";
import type { BookingRequest } from "@/lib/booking/requests";
import { issueInvoice } from "@/lib/invoices/issue-invoice";
import { post } from "@/lib/ledger/post";
import { capture, gatewayFee, unbookedPayment } from "@/lib/ledger/postings";
import { notify } from "@/lib/notifications/notify";
import { move } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import type { VerifiedPayment } from "@/lib/providers/card-gateway";
import type { Gateway } from "@/lib/providers/gateways";
import type { Payment } from "./attempts";

type Verified = { payment: Payment; request: BookingRequest; gateway: Gateway; result: VerifiedPayment };

/** The money is ours now. It buys the booking if the request still takes payment, and is owed back if not. */
export async function recordVerified(tx: Tx, { request, gateway, result, ...verified }: Verified): Promise<Payment> {
  // A slower worker may have closed the attempt on an answer that was already out of date.
  const payment =
    verified.payment.status === "verifying"
      ? verified.payment
      : await move(tx, paymentTransactions, verified.payment, "verifying");
  const money = { id: payment.id, provider: gateway.providerCode, amountIrr: payment.amount, feeIrr: result.feeIrr };
  const proof = {
    gatewayReferenceCode: result.reference,
    gatewayResponseCode: String(result.code),
    gatewayResponseJson: { code: result.code, ref_id: result.reference, fee: String(result.feeIrr) },
    gatewayFeeIrr: result.feeIrr,
  };

  if (!takesPayment(request, tx.now)) {
    await post(tx, unbookedPayment(money));
    await post(tx, gatewayFee(money));
    await notify(tx, { customerId: payment.customerId }, "payment_going_back", payment.code);
    return move(tx, paymentTransactions, payment, "returning", { ...proof, nextCheckAt: tx.now });
  }

  const booking = await confirmBooking(tx, request, result.feeIrr);
  const captured = await move(tx, paymentTransactions, payment, "succeeded", {
    ...proof,
    bookingId: booking.id,
    nextCheckAt: null,
  });
  await post(tx, capture(money, booking));
  await post(tx, gatewayFee(money, booking.id));
  await issueInvoice(tx, booking, gateway.partnerCenterId);
  return captured;
}
