import { addHours, addMinutes, max, min } from "date-fns";
import { and, eq, inArray } from "drizzle-orm";
import { paymentGateways, paymentTransactions } from "@/db/schema";
import { expire } from "@/lib/booking/expire-request";
import { holdForPayment } from "@/lib/booking/payment-window";
import { lockRequest } from "@/lib/booking/requests";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { lostSpansSince } from "@/lib/platform/outages";
import { type Tx, transact } from "@/lib/platform/transaction";
import { isFailing, silenceOf } from "@/lib/providers/silence";
import { readSettings } from "@/lib/settings/settings";
import { askNow, hasGivenUp } from "./attempts";

/** How long a nurse's time is kept for a payment whose gateway will not say. */
const SILENCE_HOURS = 2;

/** The attempts that may have been paid: their gateway has not said otherwise since the last moment to pay. */
async function attemptsInDoubt(tx: Tx, requestId: number, graceEndsAt: Date) {
  const { bookingRequestId, status, gatewayId } = paymentTransactions;
  const open = await tx.db
    .select({ payment: paymentTransactions, lane: paymentGateways.providerCode })
    .from(paymentTransactions)
    .innerJoin(paymentGateways, eq(paymentGateways.id, gatewayId))
    .where(and(eq(bookingRequestId, requestId), inArray(status, ["pending", "verifying"])));
  const since = (instant: Date | null) => instant !== null && instant >= graceEndsAt;
  const inDoubt = [];
  for (const { payment, lane } of open) {
    if (payment.status === "pending" && since(payment.seenUnpaidAt)) continue;
    if (hasGivenUp(payment)) continue;
    inDoubt.push({ payment, isSilent: since(payment.unansweredAt) || isFailing(await silenceOf(tx, lane)) });
  }
  return inDoubt;
}

/** Gives up on an accepted request whose time to pay is over, but not before asking after a payment begun in time. */
export async function endPaymentWindow(ctx: SystemContext, requestId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const request = await lockRequest(tx, requestId);
    const { status, holdEndsAt, heldForPaymentUntil, paymentDeadlineAt } = request;
    if (status !== "accepted_awaiting_payment" || !holdEndsAt || holdEndsAt > tx.now) return;
    if (!heldForPaymentUntil || !paymentDeadlineAt) return expire(tx, request, "unpaid");

    const graceEndsAt = min([
      addMinutes(paymentDeadlineAt, (await readSettings(tx)).payment_grace_minutes),
      holdEndsAt,
    ]);
    const inDoubt = await attemptsInDoubt(tx, requestId, graceEndsAt);
    if (inDoubt.length === 0) return expire(tx, request, "unpaid");

    // Time in which we were down ourselves is not the gateway's silence.
    const askingSince = max([graceEndsAt, ...(await lostSpansSince(tx, graceEndsAt)).map(({ until }) => until)]);
    const isHopeless = tx.now >= addHours(askingSince, SILENCE_HOURS) && inDoubt.every(({ isSilent }) => isSilent);
    if (isHopeless || tx.now >= heldForPaymentUntil) return expire(tx, request, "gateway_silent");

    for (const { payment } of inDoubt) await askNow(tx, payment);
    await holdForPayment(tx, request, { holdEndsAt: min([addMinutes(tx.now, 1), heldForPaymentUntil]) });
  });
}
