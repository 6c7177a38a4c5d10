import { subDays } from "date-fns";
import { and, count, eq, gte, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { bookings, ledgerEntries, systemEvents } from "@/db/schema";
import { shiftDay, TEHRAN, tehranDay, tehranInstant, weekStartOf } from "@/lib/iran";
import type { StaffContext } from "@/lib/platform/context";
import { FUNNEL } from "@/lib/platform/events";
import { requirePermission } from "@/lib/platform/permissions";

export const FUNNEL_DAYS = 30;
const WEEKS = 8;

/** Events, not people: `system_events` cannot tell whether two searches were one person's. */
export async function funnel(ctx: StaffContext) {
  requirePermission(ctx, "find_records");
  const rows = await ctx.db
    .select({ step: systemEvents.eventType, total: count() })
    .from(systemEvents)
    .where(gte(systemEvents.createdAt, subDays(ctx.now, FUNNEL_DAYS)))
    .groupBy(systemEvents.eventType);
  return FUNNEL.map((step) => ({ step, total: rows.find((row) => row.step === step)?.total ?? 0 }));
}

/** The last weeks, Saturday to Friday in Tehran, this one included. */
async function byWeek(ctx: StaffContext, at: PgColumn, total: SQL, which?: SQL) {
  const first = shiftDay(weekStartOf(tehranDay(ctx.now)), -7 * (WEEKS - 1));
  const rows = await ctx.db
    .select({
      week: sql<number>`((${at} at time zone ${TEHRAN})::date - ${first}::date) / 7`,
      total: total.mapWith(BigInt),
    })
    .from(at.table)
    .where(and(gte(at, tehranInstant(first)), which))
    .groupBy(sql`1`);
  return Array.from({ length: WEEKS }, (_, week) => ({
    weekStart: shiftDay(first, week * 7),
    total: rows.find((row) => row.week === week)?.total ?? 0n,
  }));
}

export async function bookingsByWeek(ctx: StaffContext) {
  requirePermission(ctx, "find_records");
  return byWeek(ctx, bookings.confirmedAt, sql`count(*)`);
}

export async function revenueByWeek(ctx: StaffContext) {
  requirePermission(ctx, "read_ledger");
  const { createdAt, direction, amountIrr, accountType } = ledgerEntries;
  return byWeek(
    ctx,
    createdAt,
    sql`sum(case ${direction} when 'credit' then ${amountIrr} else -${amountIrr} end)`,
    eq(accountType, "platform_revenue"),
  );
}
