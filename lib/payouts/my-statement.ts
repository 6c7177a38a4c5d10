import { and, asc, eq, gte, isNotNull, sql } from "drizzle-orm";
import {
  bookingSessions,
  bookings,
  clawbackRecoveries,
  nurseClawbacks,
  nursePayoutBookingLinks,
  nursePayouts,
  payoutTransfers,
} from "@/db/schema";
import { shiftDay, tehranDay, tehranInstant, weekStartOf } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { summarizePayout } from "./earnings";
import { owedIrr } from "./payable";

const CHART_WEEKS = 8;

export type PayoutStatement = Awaited<ReturnType<typeof myPayoutStatement>>;

/** One payout: the visits that it pays for, the debts taken from it, and each attempt to send it. */
export async function myPayoutStatement(ctx: NurseContext, code: string) {
  requireActor(ctx, "nurse");
  const payout = found(
    await ctx.db
      .select()
      .from(nursePayouts)
      .where(and(eq(nursePayouts.code, code), eq(nursePayouts.nurseId, ctx.actor.nurseId))),
  );
  const [links, visit, recoveries] = [nursePayoutBookingLinks, bookingSessions, clawbackRecoveries];
  const [visits, deductions, attempts] = await Promise.all([
    ctx.db
      .select({
        code: visit.code,
        startsAt: visit.startsAt,
        isCompensation: sql<boolean>`${visit.status} <> 'completed'`,
        service: bookings.variantSnapshotJson,
        priceIrr: visit.grossPriceIrr,
        shareIrr: visit.visitPayoutAmount,
        owedIrr: links.amountIrr,
      })
      .from(links)
      .innerJoin(visit, eq(visit.id, links.bookingSessionId))
      .innerJoin(bookings, eq(bookings.id, links.bookingId))
      .where(eq(links.payoutId, payout.id))
      .orderBy(asc(visit.startsAt)),
    ctx.db
      .select({
        kind: nurseClawbacks.kind,
        reason: nurseClawbacks.reason,
        createdAt: nurseClawbacks.createdAt,
        bookingCode: bookings.code,
        wholeIrr: nurseClawbacks.amountIrr,
        partIrr: recoveries.amountIrr,
      })
      .from(recoveries)
      .innerJoin(nurseClawbacks, eq(nurseClawbacks.id, recoveries.clawbackId))
      .innerJoin(bookings, eq(bookings.id, nurseClawbacks.bookingId))
      .where(eq(recoveries.payoutId, payout.id))
      .orderBy(asc(recoveries.id)),
    ctx.db
      .select()
      .from(payoutTransfers)
      .where(eq(payoutTransfers.payoutId, payout.id))
      .orderBy(asc(payoutTransfers.id)),
  ]);
  return {
    ...summarizePayout(payout),
    grossIrr: payout.grossEarningsIrr,
    visits,
    deductions,
    setbacks: attempts.flatMap(({ status, updatedAt: at, destinationIban }) =>
      status === "failed" || status === "returned" ? [{ status, at, ibanEnding: destinationIban.slice(-4) }] : [],
    ),
  };
}

/** What her visits earned, by the week in which each began, whether paid yet or not. */
export async function myEarningsByWeek(ctx: NurseContext) {
  requireActor(ctx, "nurse");
  const { startsAt, nurseId, payoutEligibleAt } = bookingSessions;
  const first = shiftDay(weekStartOf(tehranDay(ctx.now)), -7 * (CHART_WEEKS - 1));
  const visits = await ctx.db
    .select({ startsAt, owedIrr })
    .from(bookingSessions)
    .where(and(eq(nurseId, ctx.actor.nurseId), isNotNull(payoutEligibleAt), gte(startsAt, tehranInstant(first))));
  return Array.from({ length: CHART_WEEKS }, (_, week) => shiftDay(first, week * 7)).map((weekStart) => ({
    weekStart,
    total: sumOf(visits, (visit) => (weekStartOf(tehranDay(visit.startsAt)) === weekStart ? visit.owedIrr : 0n)),
  }));
}
