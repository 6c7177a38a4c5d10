import { and, eq } from "drizzle-orm";
import { bookingRequests, paymentTransactions } from "@/db/schema";
import { myRequests, statusAt } from "@/lib/booking/requests";
import { type Context, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { hasGivenUp, type Payment } from "./attempts";
import { familyTransferOf } from "./payer-account";

/** The four things that a family needs to be told apart. */
const OUTCOMES = {
  created: "checking",
  pending: "checking",
  verifying: "checking",
  succeeded: "booked",
  failed: "not_paid",
  released: "going_back",
  returning: "going_back",
  returned: "going_back",
} as const satisfies Record<Payment["status"], string>;

const shownStatus = (payment: Payment) =>
  hasGivenUp(payment) && OUTCOMES[payment.status] === "checking" ? "failed" : payment.status;

export const outcomeOf = (payment: Payment) => OUTCOMES[shownStatus(payment)];

export async function familyPayment(ctx: Context, code: string) {
  requireActor(ctx, "family");
  const { payment, request } = found(
    await ctx.db
      .select({ payment: paymentTransactions, request: bookingRequests })
      .from(paymentTransactions)
      .innerJoin(bookingRequests, eq(bookingRequests.id, paymentTransactions.bookingRequestId))
      .where(and(myRequests(ctx), eq(paymentTransactions.code, code))),
  );
  return {
    code: payment.code,
    outcome: outcomeOf(payment),
    amountIrr: payment.amount,
    transfer: payment.status === "returning" && !payment.nextCheckAt ? familyTransferOf(payment) : null,
    returnReference: payment.manualReturnReference,
    bankReference: payment.gatewayReferenceCode,
    requestCode: request.code,
    requestStatus: statusAt(request, ctx.now),
  };
}

/** What a request's page must say of its payments, most pressing first. */
const CONCERNS = {
  verifying: "confirming",
  released: "going_back",
  returning: "going_back",
  returned: "going_back",
  pending: "at_bank",
} as const;

export type PaymentConcern = (typeof CONCERNS)[keyof typeof CONCERNS];

export async function paymentConcernOf(ctx: Context, requestCode: string): Promise<PaymentConcern | null> {
  requireActor(ctx, "family");
  const attempts = await ctx.db
    .select({ payment: paymentTransactions })
    .from(paymentTransactions)
    .innerJoin(bookingRequests, eq(bookingRequests.id, paymentTransactions.bookingRequestId))
    .where(and(myRequests(ctx), eq(bookingRequests.code, requestCode)));
  return (
    Object.entries(CONCERNS).find(([status]) => attempts.some(({ payment }) => shownStatus(payment) === status))?.[1] ??
    null
  );
}
