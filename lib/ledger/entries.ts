import { and, desc, eq, gte, lte, sql } from "drizzle-orm";
import { z } from "zod";
import {
  ACCOUNTS,
  bookings,
  CUSTODIES,
  fullName,
  ledgerEntries,
  ledgerNurseTotals,
  nurseProfiles,
  users,
} from "@/db/schema";
import type { StaffContext } from "@/lib/platform/context";
import { publicCode } from "@/lib/platform/fields";
import { requirePermission } from "@/lib/platform/permissions";
import { nurseTotalsSince, signedIrr } from "./daily-totals";
import { entryDay } from "./dates";

/** For a query string: whatever cannot be read is left out. */
export const entryFilter = z.object({
  account: z.enum(ACCOUNTS).optional().catch(undefined),
  custody: z.enum(CUSTODIES).optional().catch(undefined),
  nurse: publicCode.optional().catch(undefined),
  posting: z.uuid().optional().catch(undefined),
});

/** `from` and `to` are effective days, both included. */
export type EntryFilter = z.output<typeof entryFilter> & { from?: string; to?: string };

const entries = ledgerEntries;

const matching = ({ account, custody, nurse, posting, from, to }: EntryFilter) =>
  and(
    account && eq(entries.accountType, account),
    custody && eq(entries.custody, custody),
    nurse ? eq(entries.nurseId, sql`(select id from ${nurseProfiles} where code = ${nurse})`) : undefined,
    posting ? eq(entries.transactionGroupId, posting) : undefined,
    from ? gte(entryDay, from) : undefined,
    to ? lte(entryDay, to) : undefined,
  );

export async function hasMoreEntriesThan(ctx: StaffContext, filter: EntryFilter, count: number): Promise<boolean> {
  requirePermission(ctx, "read_ledger");
  return (await ctx.db.select({ one: sql`1` }).from(entries).where(matching(filter)).limit(1).offset(count)).length > 0;
}

/** Latest first. */
export function selectEntries(ctx: StaffContext, filter: EntryFilter) {
  requirePermission(ctx, "read_ledger");
  return ctx.db
    .select({
      id: entries.id,
      posting: entries.transactionGroupId,
      createdAt: entries.createdAt,
      day: sql<string>`${entryDay}::text`,
      reverses: entries.reversesGroupId,
      holder: entries.providerCode,
      event: entries.eventType,
      account: entries.accountType,
      custody: entries.custody,
      balanceIrr: sql`${signedIrr}`.mapWith(BigInt),
      bookingCode: bookings.code,
      centerName: sql<string | null>`(select name from partner_centers where id = ledger_entries.partner_center_id)`,
      nurseName: sql<string | null>`case when ${users.id} is not null then ${fullName} end`,
    })
    .from(entries)
    .leftJoin(bookings, eq(bookings.id, entries.bookingId))
    .leftJoin(nurseProfiles, eq(nurseProfiles.id, entries.nurseId))
    .leftJoin(users, eq(users.id, nurseProfiles.userId))
    .where(matching(filter))
    .orderBy(desc(entryDay), desc(entries.id));
}

/** Each nurse who is owed anything or owes anything, the most owed first. `upTo` spares reading those who come later. */
export function selectNurseBalances(ctx: StaffContext, upTo?: number) {
  requirePermission(ctx, "read_ledger");
  const balances = sql`(
    with since as (${nurseTotalsSince()})
    (select * from ${ledgerNurseTotals} where nurse_id not in (select nurse_id from since) and (owed_irr <> 0 or debt_irr <> 0)
      order by owed_irr desc, nurse_id limit ${upTo ?? null})
    union all
    (select nurse_id, since.owed_irr + coalesce(closed.owed_irr, 0) as owed_irr, since.debt_irr + coalesce(closed.debt_irr, 0)
      from since left join ${ledgerNurseTotals} closed using (nurse_id))
  ) balances`;
  return ctx.db
    .select({
      code: sql<string>`(select code from ${nurseProfiles} where id = nurse_id)`,
      name: sql<string>`(select concat_ws(' ', first_name, last_name) from ${users} u join ${nurseProfiles} n on n.user_id = u.id where n.id = nurse_id)`,
      owedIrr: sql`owed_irr`.mapWith(BigInt),
      debtIrr: sql`debt_irr`.mapWith(BigInt),
    })
    .from(balances)
    .where(sql`owed_irr <> 0 or debt_irr <> 0`)
    .orderBy(sql`owed_irr desc, nurse_id`);
}
