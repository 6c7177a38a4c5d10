import { eq } from "drizzle-orm";
import { paymentTransactions } from "@/db/schema";
import { takesPayment } from "@/lib/booking/payment-window";
import type { BookingRequest } from "@/lib/booking/requests";
import { notify } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { isHeld, predatesRestore } from "@/lib/platform/outages";
import type { Tx } from "@/lib/platform/transaction";
import { adapterOf } from "@/lib/providers/gateways";
import type { Refused } from "@/lib/providers/http";
import { AMOUNT_MISMATCH, type Inquiry, type PaymentProvider } from "@/lib/providers/payment-provider";
import { raiseAlert, withdrawAlert } from "@/lib/support/alerts";
import {
  asKnown,
  askAgainLater,
  changePayment,
  DAY_MINUTES,
  hasGivenUp,
  isBeingVerified,
  keepAsking,
  minutesOld,
  movePayment,
  type Payment,
  paymentWithGateway,
  reportUnconfirmed,
  stopAsking,
  withAttempt,
} from "./attempts";
import { recordVerified } from "./record-verified";
import { returnPayment } from "./return-payment";

/** How long a bank page is watched. A callback reopens the question at any time. */
const GIVE_UP_MINUTES = DAY_MINUTES;
/** Saman keeps a receipt this long. Until then, having none settles nothing. */
const REMEMBERED_MINUTES = 60;

export const isDecided = ({ status }: Payment) => ["succeeded", "returning", "returned"].includes(status);
const isOpen = ({ status }: Payment) => ["created", "pending", "verifying"].includes(status);
/** SnappPay gives nothing back by itself, so an order that we gave up on and that is then paid must not be forgotten. */
export const mayBePaidLate = ({ status, isInstallment }: Payment) => status === "failed" && isInstallment;
const awaitsLastLook = (payment: Payment) =>
  (payment.status === "released" || mayBePaidLate(payment)) && payment.nextCheckAt !== null;

async function close(tx: Tx, payment: Payment, closedAs: "failed" | "released", gatewayResponseCode?: string) {
  // Reverting an order that its payer walked away from gives nothing back.
  const status = hasGivenUp(payment) ? "failed" : closedAs;
  if (status !== payment.status) await movePayment(tx, payment, status, { gatewayResponseCode, nextCheckAt: null });
  if (status === "released") await notify(tx, { customerId: payment.customerId }, "payment_going_back", payment.code);
}

async function noAnswer(tx: Tx, payment: Payment): Promise<void> {
  if (isOpen(payment) || awaitsLastLook(payment) || mayBePaidLate(payment)) await keepAsking(tx, payment);
}

/** Nothing says yet that anyone paid, so it must not stand in the way of another attempt. */
async function probeUnanswered(tx: Tx, payment: Payment): Promise<void> {
  await noAnswer(tx, payment.status === "verifying" ? await movePayment(tx, payment, "pending") : payment);
}

/** The payer may yet pay, so it is watched until its page is surely dead. */
async function keepWatching(tx: Tx, payment: Payment): Promise<void> {
  await changePayment(tx, payment, { seenUnpaidAt: tx.now });
  const isGivingUp = payment.status === "pending" && minutesOld(tx, payment) >= GIVE_UP_MINUTES;
  if (isGivingUp) await close(tx, payment, "failed");
  // An order gets one last look, since its payer may be paying at this moment, with a callback that never comes.
  if (isGivingUp ? payment.isInstallment : isOpen(payment)) await askAgainLater(tx, payment);
}

/** Whatever was paid and never verified has gone back by now. Finance is told if we may have verified it. */
async function forgotten(tx: Tx, payment: Payment, asked: Payment): Promise<void> {
  if (!isOpen(payment)) return;
  const isOutOfDate = payment.gatewayReceipt !== asked.gatewayReceipt;
  if (isOutOfDate || minutesOld(tx, payment) < REMEMBERED_MINUTES) return keepWatching(tx, payment);
  await close(tx, payment, "released");
  if (payment.gatewayReceipt || (await predatesRestore(tx, payment.createdAt))) await reportUnconfirmed(tx, payment);
}

/** The unique index has the last word: of two that look at once, the second fails there and is refused on its next try. */
async function isClaimedByAnother(tx: Tx, payment: Payment, receipt?: string): Promise<boolean> {
  if (!receipt || payment.gatewayReceipt) return false;
  return (await tx.db.$count(paymentTransactions, eq(paymentTransactions.gatewayReceipt, receipt))) > 0;
}

/** Acts on what the gateway said of `asked`, and answers what must be asked of it next, if anything. */
async function weigh(tx: Tx, payment: Payment, request: BookingRequest, asked: Payment, inquiry: Inquiry) {
  const { outcome: standing, receipt } = inquiry;
  if (isDecided(payment)) return;
  await withdrawAlert(tx, "payment_outcome_unknown", [paymentTransactions, payment.id]);
  if (awaitsLastLook(payment)) await stopAsking(tx, payment);

  if (standing === "at_bank") return keepWatching(tx, payment);
  if (standing === "forgotten") return forgotten(tx, payment, asked);
  if (standing === "failed" || standing === "reversed" || standing === "not_found") {
    if (isOpen(payment)) await close(tx, payment, standing === "reversed" ? "released" : "failed");
    return;
  }

  if (mayBePaidLate(payment)) await askAgainLater(tx, payment);

  // Money that is already verified has to be booked whatever it buys. Money that is not can be let go.
  if (standing !== "verified" && payment.status !== "verifying") {
    if (payment.status === "released") return;
    if (!takesPayment(request, tx.now) || (await isClaimedByAnother(tx, payment, receipt))) return "release";
    if (await isBeingVerified(tx, request.id)) return askAgainLater(tx, payment);
  }
  if (payment.status !== "verifying")
    await movePayment(tx, payment, "verifying", { gatewayReceipt: payment.gatewayReceipt ?? receipt });
  await askAgainLater(tx, payment);
  return "verify";
}

/** Lets go of an unverified payment. A provider with no call for that sends it back by itself. */
async function release(ctx: SystemContext, attempt: Payment, adapter: PaymentProvider): Promise<void> {
  const { outcome } = (await adapter.release?.(ctx, asKnown(attempt))) ?? { outcome: "released" };
  await withAttempt(ctx, attempt, async (tx, payment) => {
    if (payment.status !== "pending" && payment.status !== "failed") return;
    if (outcome === "released") await close(tx, payment, "released");
    else await (outcome === "unknown" ? noAnswer : keepWatching)(tx, payment);
  });
}

async function notVerified(tx: Tx, payment: Payment, result: Refused | { outcome: "not_paid_yet" }): Promise<void> {
  if (payment.status !== "verifying") return;
  if (result.outcome === "not_paid_yet")
    return void (await movePayment(tx, payment, "pending", { seenUnpaidAt: tx.now }));
  await close(tx, payment, "released", result.code);
  // Another worker's verify may be on its way, and may succeed without ever being heard from.
  if (!hasGivenUp(payment)) await askAgainLater(tx, payment);
  if (result.code !== AMOUNT_MISMATCH) return;
  const about = [paymentTransactions, payment.id] as const;
  await raiseAlert(tx, { type: "payment_amount_mismatch", about, evidence: { code: payment.code } });
}

/**
 * Takes one attempt as far as the gateway's own answers allow: to a booking, or back to the payer. Callbacks and
 * the timer both call it, any number of times and at once; nothing that a callback said is believed.
 */
export async function settlePayment(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  if (await isHeld(ctx)) return;
  const { payment: attempt, gateway } = await paymentWithGateway(ctx, eq(paymentTransactions.id, id));
  if (!attempt.gatewayTransactionId) {
    return withAttempt(ctx, attempt, async (tx, payment) => {
      if (payment.status === "created") await close(tx, payment, "failed");
    });
  }
  if (attempt.status === "returning") return returnPayment(ctx, attempt, gateway);
  if (isDecided(attempt)) return;

  const adapter = adapterOf(gateway);
  const inquiry = await adapter.inquire(ctx, asKnown(attempt));
  const standing = inquiry.outcome;
  // A gateway that has forgotten a payment which it once called paid has told us nothing.
  if (standing === "unknown" || (standing === "not_found" && attempt.status === "verifying"))
    return withAttempt(ctx, attempt, noAnswer);
  const next = await withAttempt(ctx, attempt, (tx, payment, request) => weigh(tx, payment, request, attempt, inquiry));
  if (next === "release") return release(ctx, attempt, adapter);
  if (next !== "verify") return;

  // Read again, so that the only receipt ever verified is the one that this attempt holds.
  const { payment: claimed } = await paymentWithGateway(ctx, eq(paymentTransactions.id, id));
  const result = await adapter.verify(ctx, asKnown(claimed));
  if (result.outcome === "unknown")
    return withAttempt(ctx, attempt, standing === "maybe_paid" ? probeUnanswered : noAnswer);
  // A refusal does not undo a verify that the gateway has just owned to: the money is still with us.
  if (result.outcome === "refused" && standing === "verified") return withAttempt(ctx, attempt, noAnswer);
  if (result.outcome !== "verified")
    return withAttempt(ctx, attempt, (tx, payment) => notVerified(tx, payment, result));

  const recorded = await withAttempt(ctx, attempt, async (tx, payment, request) =>
    isDecided(payment)
      ? null
      : recordVerified(tx, { payment, request, gateway, result }, takesPayment(request, tx.now)),
  );
  if (recorded?.status === "returning") await returnPayment(ctx, recorded, gateway);
}
