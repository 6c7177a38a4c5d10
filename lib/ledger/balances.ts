import { desc, eq, sql } from "drizzle-orm";
import { ACCOUNTS, bookings, ledgerEntries } from "@/db/schema";
import type { StaffContext } from "@/lib/platform/context";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";

export type AccountType = (typeof ACCOUNTS)[number];

const { direction, amountIrr, accountType } = ledgerEntries;

/** Debits are positive and credits negative, so all accounts together make zero. */
export async function trialBalance(ctx: StaffContext): Promise<{ account: AccountType; balanceIrr: bigint }[]> {
  requirePermission(ctx, "read_ledger");
  const balanceIrr = sql`sum(case ${direction} when 'debit' then ${amountIrr} else -${amountIrr} end)`.mapWith(BigInt);
  const rows = await ctx.db.select({ account: accountType, balanceIrr }).from(ledgerEntries).groupBy(accountType);
  return rows.sort((a, b) => ACCOUNTS.indexOf(a.account) - ACCOUNTS.indexOf(b.account));
}

export async function listEntries(ctx: StaffContext, page: number) {
  requirePermission(ctx, "read_ledger");
  const { id, eventType, createdAt } = ledgerEntries;
  const entries = ctx.db
    .select({ id, eventType, createdAt, account: accountType, direction, amountIrr, bookingCode: bookings.code })
    .from(ledgerEntries)
    .leftJoin(bookings, eq(bookings.id, ledgerEntries.bookingId))
    .orderBy(desc(id));
  return pageOf(entries, page);
}
