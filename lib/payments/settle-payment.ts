import { and, eq, ne } from "drizzle-orm";
import { only } from "@/db/client";
import { paymentGateways, paymentTransactions } from "@/db/schema";
import { takesPayment } from "@/lib/booking/payment-window";
import type { BookingRequest } from "@/lib/booking/requests";
import { notify } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import type { PaymentStanding } from "@/lib/providers/card-gateway";
import { adapterOf } from "@/lib/providers/gateways";
import { raiseAlert, raiseAlertOnce, withdrawAlert } from "@/lib/support/alerts";
import { askAgainLater, DAY_MINUTES, minutesOld, type Payment, withAttempt } from "./attempts";
import { recordVerified } from "./record-verified";
import { returnPayment } from "./return-payment";

/** How long a bank page is watched. A callback reopens the question at any time. */
const GIVE_UP_MINUTES = DAY_MINUTES;
const TELL_FINANCE_MINUTES = 60;
const AMOUNT_MISMATCH = "-50";

const isDecided = ({ status }: Payment) => ["succeeded", "returning", "returned"].includes(status);
const isOpen = ({ status }: Payment) => ["created", "pending", "verifying"].includes(status);

async function close(tx: Tx, payment: Payment, status: "failed" | "released", gatewayResponseCode?: string) {
  await move(tx, paymentTransactions, payment, status, { gatewayResponseCode, nextCheckAt: null });
  if (status === "released") await notify(tx, { customerId: payment.customerId }, "payment_going_back", payment.code);
}

async function noAnswer(tx: Tx, payment: Payment): Promise<void> {
  if (!isOpen(payment)) return;
  await askAgainLater(tx, payment);
  if (minutesOld(tx, payment) < TELL_FINANCE_MINUTES) return;
  const about = [paymentTransactions, payment.id] as const;
  await raiseAlertOnce(tx, { type: "payment_outcome_unknown", about, evidence: { code: payment.code } });
}

function anotherIsVerifying(tx: Tx, { id, bookingRequestId }: Payment) {
  const table = paymentTransactions;
  return tx.db.$count(
    table,
    and(eq(table.bookingRequestId, bookingRequestId), eq(table.status, "verifying"), ne(table.id, id)),
  );
}

/** Acts on what the gateway said, and answers whether the payment should now be verified. */
async function weigh(tx: Tx, payment: Payment, request: BookingRequest, standing: PaymentStanding): Promise<boolean> {
  if (isDecided(payment)) return false;
  await withdrawAlert(tx, "payment_outcome_unknown", [paymentTransactions, payment.id]);

  if (standing === "at_bank") {
    const isAbandoned = payment.status === "pending" && minutesOld(tx, payment) >= GIVE_UP_MINUTES;
    if (isAbandoned) await close(tx, payment, "failed");
    else if (isOpen(payment)) await askAgainLater(tx, payment);
    return false;
  }
  if (standing !== "paid" && standing !== "verified") {
    if (isOpen(payment)) await close(tx, payment, standing === "reversed" ? "released" : "failed");
    return false;
  }

  // Money that is already verified has to be booked whatever it buys. Money that is not can simply be left.
  if (standing === "paid" && payment.status !== "verifying") {
    if (payment.status === "released") return false;
    if (!takesPayment(request, tx.now)) {
      await close(tx, payment, "released");
      return false;
    }
    if (await anotherIsVerifying(tx, payment)) {
      await askAgainLater(tx, payment);
      return false;
    }
  }
  if (payment.status !== "verifying") await move(tx, paymentTransactions, payment, "verifying");
  await askAgainLater(tx, payment);
  return true;
}

async function verifyRefused(tx: Tx, payment: Payment, code: string): Promise<void> {
  if (payment.status !== "verifying") return;
  await close(tx, payment, "released", code);
  if (code !== AMOUNT_MISMATCH) return;
  const about = [paymentTransactions, payment.id] as const;
  await raiseAlert(tx, { type: "payment_amount_mismatch", about, evidence: { code: payment.code } });
}

/**
 * Takes one attempt as far as the gateway's own answers allow: to a booking, or back to the payer. Callbacks and
 * the timer both call it, any number of times and at once; nothing that a callback said is believed.
 */
export async function settlePayment(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  const { attempt, gateway } = only(
    await ctx.db
      .select({ attempt: paymentTransactions, gateway: paymentGateways })
      .from(paymentTransactions)
      .innerJoin(paymentGateways, eq(paymentGateways.id, paymentTransactions.gatewayId))
      .where(eq(paymentTransactions.id, id)),
  );
  const handle = attempt.gatewayTransactionId;
  if (!handle) {
    return withAttempt(ctx, attempt, async (tx, payment) => {
      if (payment.status === "created") await close(tx, payment, "failed");
    });
  }
  if (attempt.status === "returning") return returnPayment(ctx, attempt, gateway, handle);
  if (isDecided(attempt)) return;

  const adapter = adapterOf(gateway);
  const { outcome: standing } = await adapter.inquire(ctx, handle);
  // A gateway that has forgotten a payment which it once called paid has told us nothing.
  if (standing === "unknown" || (standing === "not_found" && attempt.status === "verifying"))
    return withAttempt(ctx, attempt, noAnswer);
  if (!(await withAttempt(ctx, attempt, (tx, payment, request) => weigh(tx, payment, request, standing)))) return;

  const result = await adapter.verify(ctx, handle, attempt.amount);
  if (result.outcome === "unknown") return withAttempt(ctx, attempt, noAnswer);
  if (result.outcome === "refused")
    return withAttempt(ctx, attempt, (tx, payment) => verifyRefused(tx, payment, result.code));

  const recorded = await withAttempt(ctx, attempt, async (tx, payment, request) =>
    isDecided(payment) ? null : recordVerified(tx, { payment, request, gateway, result }),
  );
  if (recorded?.status === "returning") await returnPayment(ctx, recorded, gateway, handle);
}
