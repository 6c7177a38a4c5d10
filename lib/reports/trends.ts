import { and, eq, gte, sql } from "drizzle-orm";
import { shiftDay, tehranDay, weekStartOf } from "@/lib/iran";
import { ledgerByDay } from "@/lib/ledger/daily-totals";
import { sumOf } from "@/lib/money";
import type { StaffContext } from "@/lib/platform/context";
import { FUNNEL } from "@/lib/platform/events";
import { requirePermission } from "@/lib/platform/permissions";
import { figuresSince } from "./daily-figures";

export const FUNNEL_DAYS = 30;
const WEEKS = 8;

/** Events, not people: `system_events` cannot tell whether two searches were one person's. */
export async function funnel(ctx: StaffContext) {
  requirePermission(ctx, "find_records");
  const days = await figuresSince(ctx, shiftDay(tehranDay(ctx.now), -FUNNEL_DAYS), FUNNEL);
  return FUNNEL.map((step) => ({
    step,
    total: Number(sumOf(days, ({ name, total }) => (name === step ? total : 0n))),
  }));
}

/** The last weeks, Saturday to Friday in Tehran, this one included. */
async function byWeek(ctx: StaffContext, daysSince: (firstDay: string) => Promise<{ day: string; total: bigint }[]>) {
  const first = shiftDay(weekStartOf(tehranDay(ctx.now)), -7 * (WEEKS - 1));
  const days = await daysSince(first);
  return Array.from({ length: WEEKS }, (_, week) => {
    const [weekStart, next] = [shiftDay(first, week * 7), shiftDay(first, week * 7 + 7)];
    return { weekStart, total: sumOf(days, ({ day, total }) => (day >= weekStart && day < next ? total : 0n)) };
  });
}

export async function bookingsByWeek(ctx: StaffContext) {
  requirePermission(ctx, "find_records");
  return byWeek(ctx, (first) => figuresSince(ctx, first, ["bookings"]));
}

export async function revenueByWeek(ctx: StaffContext) {
  requirePermission(ctx, "read_ledger");
  const ledger = ledgerByDay(ctx);
  return byWeek(ctx, (first) =>
    ctx.db
      .select({ day: ledger.day, total: sql`-sum(${ledger.balanceIrr})`.mapWith(BigInt) })
      .from(ledger)
      .where(and(gte(ledger.day, first), eq(ledger.accountType, "platform_revenue")))
      .groupBy(ledger.day),
  );
}
