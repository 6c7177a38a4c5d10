import { and, desc, eq, gte, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { ACCOUNTS, bookings, CUSTODIES, fullName, ledgerEntries, nurseProfiles, users } from "@/db/schema";
import { shiftDay, tehranInstant } from "@/lib/iran";
import type { StaffContext } from "@/lib/platform/context";
import { publicCode } from "@/lib/platform/fields";
import { requirePermission } from "@/lib/platform/permissions";
import { signedIrr } from "./daily-totals";

/** For a query string: whatever cannot be read is left out. */
export const entryFilter = z.object({
  account: z.enum(ACCOUNTS).optional().catch(undefined),
  custody: z.enum(CUSTODIES).optional().catch(undefined),
  nurse: publicCode.optional().catch(undefined),
  posting: z.uuid().optional().catch(undefined),
});

/** `from` and `to` are Tehran days, both included. */
export type EntryFilter = z.output<typeof entryFilter> & { from?: string; to?: string };

/** Latest first. */
export function selectEntries(ctx: StaffContext, { account, custody, nurse, posting, from, to }: EntryFilter) {
  requirePermission(ctx, "read_ledger");
  const entries = ledgerEntries;
  return ctx.db
    .select({
      id: entries.id,
      posting: entries.transactionGroupId,
      createdAt: entries.createdAt,
      event: entries.eventType,
      account: entries.accountType,
      custody: entries.custody,
      balanceIrr: sql`${signedIrr}`.mapWith(BigInt),
      bookingCode: bookings.code,
      nurseName: sql<string | null>`case when ${users.id} is not null then ${fullName} end`,
    })
    .from(entries)
    .leftJoin(bookings, eq(bookings.id, entries.bookingId))
    .leftJoin(nurseProfiles, eq(nurseProfiles.id, entries.nurseId))
    .leftJoin(users, eq(users.id, nurseProfiles.userId))
    .where(
      and(
        account && eq(entries.accountType, account),
        custody && eq(entries.custody, custody),
        nurse ? eq(nurseProfiles.code, nurse) : undefined,
        posting ? eq(entries.transactionGroupId, posting) : undefined,
        from ? gte(entries.createdAt, tehranInstant(from)) : undefined,
        to ? lt(entries.createdAt, tehranInstant(shiftDay(to, 1))) : undefined,
      ),
    )
    .orderBy(desc(entries.id));
}

/** Each nurse who is owed anything or owes anything, the most owed first. */
export function selectNurseBalances(ctx: StaffContext) {
  requirePermission(ctx, "read_ledger");
  const { accountType, nurseId } = ledgerEntries;
  const balanceOf = (account: string) => sql`coalesce(sum(${signedIrr}) filter (where ${accountType} = ${account}), 0)`;
  const [owedIrr, debtIrr] = [sql`-${balanceOf("nurse_payable")}`, balanceOf("nurse_clawback_receivable")];
  return ctx.db
    .select({
      code: nurseProfiles.code,
      name: fullName,
      owedIrr: owedIrr.mapWith(BigInt),
      debtIrr: debtIrr.mapWith(BigInt),
    })
    .from(ledgerEntries)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .groupBy(nurseProfiles.id, users.id)
    .having(sql`${owedIrr} <> 0 or ${debtIrr} <> 0`)
    .orderBy(desc(owedIrr), nurseProfiles.id);
}
