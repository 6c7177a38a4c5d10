import { max } from "date-fns";
import { and, desc, eq, isNotNull, isNull, sql } from "drizzle-orm";
import { bookingSessions, bookings, nurseClawbacks, nursePayoutBookingLinks, nursePayouts } from "@/db/schema";
import { tehranInstant } from "@/lib/iran";
import { largerOf, sumOf } from "@/lib/money";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { nextPayoutDay } from "./draft-batch";
import { holdReason, owedIrr } from "./payable";
import type { Payout } from "./payouts";
import { debtsByNurse } from "./plan";

export type Earnings = Awaited<ReturnType<typeof myEarnings>>;

/** Her delivered visits that are in no payout yet, and what the next batch will take of them. */
export async function myEarnings(ctx: NurseContext) {
  requireActor(ctx, "nurse");
  const links = nursePayoutBookingLinks;
  const { code, startsAt, payoutEligibleAt, nurseId } = bookingSessions;
  const [rows, payoutDay, debts, unsent] = await Promise.all([
    ctx.db
      .select({
        code,
        startsAt,
        payableAt: payoutEligibleAt,
        service: bookings.variantSnapshotJson,
        isCompensation: sql<boolean>`${bookingSessions.status} <> 'completed'`,
        priceIrr: bookingSessions.grossPriceIrr,
        shareIrr: bookingSessions.visitPayoutAmount,
        owedIrr,
        hold: holdReason,
      })
      .from(bookingSessions)
      .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
      .leftJoin(links, eq(links.bookingSessionId, bookingSessions.id))
      .where(and(eq(nurseId, ctx.actor.nurseId), isNotNull(payoutEligibleAt), isNull(links.id)))
      .orderBy(desc(startsAt)),
    nextPayoutDay(ctx),
    debtsByNurse(ctx, ctx.actor.nurseId),
    ctx.db
      .select({ netIrr: nursePayouts.netAmountIrr })
      .from(nursePayouts)
      .where(and(eq(nursePayouts.nurseId, ctx.actor.nurseId), eq(nursePayouts.status, "failed"))),
  ]);

  const unpaid = rows.flatMap(({ payableAt, ...visit }) =>
    payableAt && visit.owedIrr > 0n ? [{ ...visit, payableAt }] : [],
  );
  const cutoff = max([ctx.now, tehranInstant(payoutDay)]);
  const inNextBatch = unpaid.filter((visit) => !visit.hold && visit.payableAt <= cutoff);
  const debtIrr = debts.get(ctx.actor.nurseId) ?? 0n;
  return {
    payoutDay,
    nextPayoutIrr: largerOf(sumOf(inNextBatch, (visit) => visit.owedIrr) - debtIrr, 0n),
    debtIrr,
    unpaidIrr: sumOf(unpaid, (visit) => visit.owedIrr) + sumOf(unsent, (payout) => payout.netIrr),
    unpaid,
  };
}

/** What she still owes, and why. */
export async function myDebts(ctx: NurseContext) {
  requireActor(ctx, "nurse");
  const { id, kind, reason, amountIrr, recoveredIrr, createdAt, nurseId, status } = nurseClawbacks;
  const debts = await ctx.db
    .select({ kind, reason, amountIrr, recoveredIrr, createdAt, bookingCode: bookings.code })
    .from(nurseClawbacks)
    .innerJoin(bookings, eq(bookings.id, nurseClawbacks.bookingId))
    .where(and(eq(nurseId, ctx.actor.nurseId), eq(status, "pending")))
    .orderBy(desc(id));
  return debts.map(({ amountIrr: whole, recoveredIrr: netted, ...debt }) => ({
    ...debt,
    wholeIrr: whole,
    partIrr: whole - netted,
  }));
}

export async function listMyPayouts(ctx: NurseContext, page: number) {
  requireActor(ctx, "nurse");
  const payouts = ctx.db.select().from(nursePayouts).where(eq(nursePayouts.nurseId, ctx.actor.nurseId));
  return mapPage(await pageOf(payouts.orderBy(desc(nursePayouts.id)), page), summarizePayout);
}

export function summarizePayout(payout: Payout) {
  return {
    code: payout.code,
    status: payout.status,
    netIrr: payout.netAmountIrr,
    clawbackIrr: payout.clawbackAppliedIrr,
    at: payout.paidAt ?? payout.createdAt,
    bankReference: payout.transferReference,
    ibanEnding: payout.ibanSnapshot.slice(-4),
  };
}
