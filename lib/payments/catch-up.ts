import { and, eq, gt, gte, inArray, isNotNull, lte, notExists } from "drizzle-orm";
import { bookingRequests, bookings, invoices, paymentGateways, paymentTransactions } from "@/db/schema";
import { lockRequest } from "@/lib/booking/requests";
import { localized } from "@/lib/i18n/locales";
import { issueInvoice } from "@/lib/invoices/issue-invoice";
import type { CatchUpNotes } from "@/lib/platform/catch-up-notes";
import type { SystemContext } from "@/lib/platform/context";
import { type Tx, transact } from "@/lib/platform/transaction";
import { adapterOf } from "@/lib/providers/gateways";
import type { Gateway, ListedPayment } from "@/lib/providers/payment-provider";
import { raiseAlertOnce, serialOf } from "@/lib/support/alerts";
import { asKnown, movePayment, type Payment, reportUnconfirmed, withAttempt } from "./attempts";
import { recordVerified } from "./record-verified";
import { isLeftToFinance } from "./return-payment";
import { isDecided } from "./settle-payment";
import { openAttempt } from "./start-payment";

const payments = paymentTransactions;

/** A bank page that was opened before the backup can have been paid this long after. */
const OVERLAP_MS = 24 * 3_600_000;

/** Whether the gateway answered. Only we verify, so a verified payment of an open request had bought its booking. */
async function askAfter(ctx: SystemContext, attempt: Payment, gateway: Gateway, notes: CatchUpNotes): Promise<boolean> {
  const [adapter, known] = [adapterOf(gateway), asKnown(attempt)];
  const { outcome: standing } = await adapter.inquire(ctx, known);
  if (standing === "forgotten") {
    await transact(ctx, (tx) => reportUnconfirmed(tx, attempt));
    notes.toDecide.push(
      `${gateway.nameEn} no longer says whether ${attempt.code} was taken. Look for it in its panel.`,
    );
  }
  if (standing !== "verified") return standing !== "unknown";
  const result = await adapter.verify(ctx, known);
  if (result.outcome !== "verified") return false;

  await withAttempt(ctx, attempt, async (tx, payment, request) => {
    if (isDecided(payment)) return;
    const isInTime = request.status === "accepted_awaiting_payment";
    await recordVerified(tx, { payment, request, gateway, result }, isInTime);
    if (isInTime) notes.recorded.push(`Payment ${payment.code} bought booking ${request.code}.`);
    else
      notes.toDecide.push(
        `Payment ${payment.code} was taken for ${request.code}, which is closed. See /admin/refunds.`,
      );
  });
  return true;
}

/** A request that was waiting for exactly this payment became a booking. Says whether it has again. */
function rebook(ctx: SystemContext, code: string, gateway: Gateway, { reference, amountIrr }: ListedPayment) {
  return transact(ctx, async (tx) => {
    const [known] = await tx.db.select().from(bookingRequests).where(eq(bookingRequests.code, code));
    const request = known && (await lockRequest(tx, known.id));
    if (request?.status !== "accepted_awaiting_payment" || request.grossPriceIrr !== amountIrr) return false;
    const attempt = await openAttempt(tx, request, gateway, { locale: "fa" });
    const payment = await movePayment(tx, attempt, "pending");
    // The list gives no fee, so the statement brings it.
    const result = { outcome: "verified", reference, feeIrr: 0n, code: "listed" } as const;
    await recordVerified(tx, { payment, request, gateway, result }, true);
    return true;
  });
}

/** Attempts made since, that a provider may have verified and whose reference we have yet to hear. Whether it answered. */
async function askAfterLaterAttempts(
  ctx: SystemContext,
  { providerCode, nameEn }: Gateway,
  since: Date,
  notes: CatchUpNotes,
) {
  const verifying = await ctx.db
    .select({ attempt: payments, gateway: paymentGateways })
    .from(payments)
    .innerJoin(paymentGateways, eq(paymentGateways.id, payments.gatewayId))
    .where(
      and(
        eq(paymentGateways.providerCode, providerCode),
        eq(payments.status, "verifying"),
        gt(payments.createdAt, since),
      ),
    )
    .orderBy(payments.id);
  return notes.askEach(nameEn, "the payments being verified", verifying, ({ attempt, gateway }) =>
    askAfter(ctx, attempt, gateway, notes),
  );
}

async function reportLaterPayments(ctx: SystemContext, gateway: Gateway, since: Date, notes: CatchUpNotes) {
  const adapter = adapterOf(gateway);
  if (!adapter.listPayments)
    return void notes.toDecide.push(
      `${gateway.nameEn} cannot list payments. Look in its panel for those made since the backup.`,
    );
  const listed = await adapter.listPayments(ctx, new Date(since.getTime() - OVERLAP_MS));
  if (!listed) return void notes.unanswered.push(`${gateway.nameEn} did not list the payments made since the backup.`);
  // After the hold the list has today's payments too, and one that is still being verified would look lost.
  if (!(await askAfterLaterAttempts(ctx, gateway, since, notes))) return;

  for (const payment of listed) {
    const { reference, amountIrr, description } = payment;
    const request = /BY-[A-Z0-9]+/.exec(description)?.[0];
    if (!request || (await ctx.db.$count(payments, eq(payments.gatewayReferenceCode, reference)))) continue;
    if (await rebook(ctx, request, gateway, payment)) {
      notes.recorded.push(
        `Reference ${reference} bought booking ${request}. Ask its family to check the care instructions.`,
      );
      continue;
    }
    const isKnown = await ctx.db.$count(bookingRequests, eq(bookingRequests.code, request));
    const evidence = {
      code: isKnown ? request : "",
      reference,
      amountIrr: String(amountIrr),
      gateway: localized(gateway),
    };
    await transact(ctx, (tx) =>
      raiseAlertOnce(tx, { type: "lost_payment", about: [payments, serialOf(reference)], evidence }),
    );
    notes.toDecide.push(
      `${gateway.nameEn} took ${amountIrr} rials for ${request} (reference ${reference}), and no booking has it.`,
    );
  }
}

/** Asks each gateway about the payments that were open, and for those that the backup never heard of. Takes no new money. */
export async function catchUpOnPayments(ctx: SystemContext, since: Date, notes: CatchUpNotes): Promise<void> {
  const gateways = await ctx.db.select().from(paymentGateways).orderBy(paymentGateways.id);
  const silent = new Set<Gateway["providerCode"]>();
  for (const gateway of gateways) {
    const open = await ctx.db
      .select()
      .from(payments)
      .where(
        and(
          eq(payments.gatewayId, gateway.id),
          isNotNull(payments.nextCheckAt),
          inArray(payments.status, ["pending", "verifying", "released"]),
          lte(payments.createdAt, since),
        ),
      )
      .orderBy(payments.id);
    const ask = (attempt: Payment) => askAfter(ctx, attempt, gateway, notes);
    if (!(await notes.askEach(gateway.nameEn, "its open payments", open, ask))) silent.add(gateway.providerCode);
  }
  // Only now: two gateways can share a terminal, whose list would show the other's open payment as an unknown one.
  for (const gateway of gateways)
    if (gateway.isActive && !silent.has(gateway.providerCode)) await reportLaterPayments(ctx, gateway, since, notes);
  for (const { code } of await ctx.db.select({ code: payments.code }).from(payments).where(isLeftToFinance))
    notes.toDecide.push(
      `Payment ${code} is owed back by the books. Look for it in the bank's statement before repaying it.`,
    );
}

/** For the bookings that catching up has found. */
export async function issueWaitingInvoices(tx: Tx, since: Date): Promise<void> {
  const waiting = await tx.db
    .select({ booking: bookings, payment: payments, partnerCenterId: paymentGateways.partnerCenterId })
    .from(bookings)
    .innerJoin(payments, and(eq(payments.bookingId, bookings.id), eq(payments.status, "succeeded")))
    .innerJoin(paymentGateways, eq(paymentGateways.id, payments.gatewayId))
    .where(
      and(
        gte(bookings.confirmedAt, since),
        notExists(tx.db.select().from(invoices).where(eq(invoices.bookingId, bookings.id))),
      ),
    )
    .orderBy(bookings.id);
  for (const { booking, payment, partnerCenterId } of waiting)
    await issueInvoice(tx, booking, {
      partnerCenterId,
      bnplCommissionIrr: payment.isInstallment ? payment.gatewayFeeIrr : null,
    });
}
