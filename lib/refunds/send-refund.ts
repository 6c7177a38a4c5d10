import { addMinutes, differenceInMinutes } from "date-fns";
import { and, eq } from "drizzle-orm";
import { refunds } from "@/db/schema";
import { requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { adapterOf } from "@/lib/providers/gateways";
import type { PaymentProvider, RefundOrder } from "@/lib/providers/payment-provider";
import { type BookedRefund, refundFailed, refundSucceeded, sourceOf, tellFinance } from "./finish-refund";
import { lockRefund } from "./open-refund";
import type { Refund } from "./refund-lines";

/** Longer than any call, so that a refund is asked about only once its sender has answered or died. */
const LOOK_AGAIN_MINUTES = 5;
/** How long a provider may stay unreachable, or a refund that it may have made stay unseen, before finance takes over. */
const PATIENCE_MINUTES = 40;

function lookAgain(tx: Tx, { id }: Refund, minutes = LOOK_AGAIN_MINUTES) {
  const nextCheckAt = addMinutes(tx.now, minutes);
  wakeAt(tx, "refund-check", id, nextCheckAt);
  return { nextCheckAt };
}

const change = (tx: Tx, { id }: Refund, changes: Partial<Refund>) =>
  tx.db.update(refunds).set(changes).where(eq(refunds.id, id));
const hasWaitedLong = (tx: Tx, since: Date | null) => differenceInMinutes(tx.now, since ?? tx.now) >= PATIENCE_MINUTES;

/** The columns of an approved refund that is to go through its provider, which is tried as soon as this commits. */
export function queueForProvider(tx: Tx, refund: Refund) {
  tx.afterCommit(() => advanceRefund(systemContext(tx.runtime), refund.id));
  return { queuedAt: tx.now, failureCode: null, ...lookAgain(tx, refund, 0) };
}

type Task = { step: "send" | "ask"; adapter: PaymentProvider; order: RefundOrder; sentAt: Date | null };

/** Records the intent. Only the worker that moves a refund to `processing` sends it. */
async function claim(tx: Tx, booked: BookedRefund): Promise<Task | undefined> {
  const { booking, refund } = booked;
  if (!refund.nextCheckAt || refund.nextCheckAt > tx.now) return;
  const { payment, gateway, standingIrr, leavingIrr } = await sourceOf(tx, refund);
  const reference = payment.gatewayReferenceCode ?? "";
  const order = {
    handle: payment.gatewayTransactionId ?? "",
    reference,
    amountIrr: leavingIrr,
    standingIrr,
    description: `${booking.code} ${refund.code}`,
  };
  const task = { adapter: adapterOf(gateway), order };

  if (refund.status === "processing") {
    await change(tx, refund, lookAgain(tx, refund));
    return { ...task, step: "ask", sentAt: refund.sentAt };
  }
  const isSending = and(eq(refunds.paymentTransactionId, payment.id), eq(refunds.status, "processing"));
  if (payment.isInstallment && (await tx.db.$count(refunds, isSending)))
    return void (await change(tx, refund, lookAgain(tx, refund, 1)));
  if (leavingIrr === 0n) return void (await refundSucceeded(tx, booked, reference));

  await move(tx, refunds, refund, "processing", { sentAt: tx.now, ...lookAgain(tx, refund) });
  return { ...task, step: "send", sentAt: tx.now };
}

type Answer = Awaited<ReturnType<PaymentProvider["refund"] | NonNullable<PaymentProvider["inquireRefund"]>>>;

async function record(tx: Tx, booked: BookedRefund, answer: Answer, canAsk: boolean): Promise<void> {
  const { refund } = booked;
  if (answer.outcome === "refunded") return refundSucceeded(tx, booked, answer.reference);
  if (answer.outcome === "refused") return refundFailed(tx, booked, answer.code);
  if (answer.outcome === "not_sent") {
    if (hasWaitedLong(tx, refund.queuedAt)) return refundFailed(tx, booked, "unreachable");
    return void (await move(tx, refunds, refund, "approved", lookAgain(tx, refund)));
  }
  if (canAsk && !hasWaitedLong(tx, refund.sentAt)) return;
  if (answer.outcome === "not_made") return refundFailed(tx, booked, "not_made");

  // Nobody can be asked, so it stays `processing` until finance has looked in the provider's panel.
  await change(tx, refund, {
    nextCheckAt: null,
    gatewayRefundReference: answer.outcome === "pending" ? answer.reference : undefined,
  });
  await tellFinance(tx, booked);
}

/** Sends an approved refund, or asks after one that was sent. One whose outcome is unknown is never sent again from here. */
export async function advanceRefund(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  const task = await transact(ctx, async (tx) => claim(tx, await lockRefund(tx, { id })));
  if (!task) return;

  const { step, adapter, order, sentAt } = task;
  const answer = (await (step === "send" ? adapter.refund(ctx, order) : adapter.inquireRefund?.(ctx, order))) ?? {
    outcome: "unknown",
  };
  await transact(ctx, async (tx) => {
    const booked = await lockRefund(tx, { id });
    const isSameSending =
      booked.refund.status === "processing" && booked.refund.sentAt?.getTime() === sentAt?.getTime();
    if (isSameSending) await record(tx, booked, answer, Boolean(adapter.inquireRefund));
  });
}
