import { subDays } from "date-fns";
import { and, asc, eq, inArray, isNull, sql } from "drizzle-orm";
import type { z } from "zod";
import { only } from "@/db/client";
import { settlementRows, settlementStatements } from "@/db/schema";
import { laterDay } from "@/lib/booking/patterns";
import { tehranDay } from "@/lib/iran";
import { isTooLongAgo } from "@/lib/ledger/dates";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { acceptInput } from "./inputs";
import { bookedOf, itemsFor, listedNoFee } from "./match-rows";
import { reportOverdueSettlements } from "./overdue";
import { lockSettlements, settle } from "./settle";
import { findStatement } from "./statements";
import { AWAITED, selectUnsettled, type Unsettled, unsettledUnder } from "./unsettled";

type Row = typeof settlementRows.$inferSelect;

const isOpen = inArray(settlementRows.status, ["extra", "different"]);

/** For a gateway that sends no statement at all. */
const MISSING_ANYWAY_DAYS = 60;

/**
 * Nothing is stored for these, so each leaves the list by itself when a later statement has it. `offset 0` has it read
 * gateway by gateway, and so only as far as each one's statements go.
 */
const missingAt = (now: Date) => sql`
  from (
    select id, greatest(
      (select max(covers_until) from settlement_statements where gateway_id = payment_gateways.id),
      ${subDays(now, MISSING_ANYWAY_DAYS).toISOString()}::timestamptz) as listed_until
    from payment_gateways offset 0) gateway,
    lateral (select * from ${AWAITED} awaited where gateway_id = gateway.id and at <= listed_until offset 0) item
  where not exists (select from settlement_rows
    where status = 'different' and gateway_id = item.gateway_id and reference in (item.reference, item.refund_reference))`;

/** A payment that comes again with another day or fee is not a repeated row, but it is the same money. */
const isDuplicate = sql<boolean>`exists (
  select from settlement_rows twin
  where twin.gateway_id = settlement_rows.gateway_id and twin.statement_id is not null and twin.status in ('matched', 'accepted')
    and sign(twin.amount_irr) = sign(settlement_rows.amount_irr) and twin.id in (
      select id from settlement_rows alike where alike.reference = settlement_rows.reference
      union all select row_id from settlement_matches join payment_transactions p on p.id = payment_transaction_id
      where p.gateway_reference_code = settlement_rows.reference))`;

export async function reconciliationBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "reconcile");
  const waiting = ctx.db.select({ since: settlementRows.createdAt }).from(settlementRows).where(isOpen);
  return backlogAmong(ctx, waiting, upTo);
}

export type SettlementLine = Awaited<ReturnType<typeof listRows>>["items"][number];

/** One statement's rows, or else every row that waits for a decision. */
export async function listRows(ctx: StaffContext, page: number, statementCode?: string) {
  requirePermission(ctx, "reconcile");
  const { code, rowNumber, reference, day, amountIrr, feeIrr, bookedAmountIrr, status, reason } = settlementRows;
  const rows = ctx.db
    .select({
      code,
      rowNumber,
      reference,
      day,
      amountIrr,
      feeIrr,
      bookedAmountIrr,
      status,
      reason,
      statementCode: settlementStatements.code,
      isDuplicate: sql<boolean>`case when ${status} = 'extra' then ${isDuplicate} else false end`,
    })
    .from(settlementRows)
    .innerJoin(settlementStatements, eq(settlementStatements.id, settlementRows.statementId))
    .where(statementCode ? eq(settlementRows.statementId, (await findStatement(ctx, statementCode)).id) : isOpen)
    .orderBy(sql`${status} = 'matched'`, asc(settlementRows.id));
  return pageOf(rows, page);
}

/** In our books, and on no statement although it should be by now. */
export function listMissing(ctx: StaffContext, page: number) {
  requirePermission(ctx, "reconcile");
  const slice = (count: number, skipped: number) =>
    selectUnsettled(ctx.db, sql`${missingAt(ctx.now)} order by at, code limit ${count} offset ${skipped}`);
  return pageOf({ limit: (count) => ({ offset: (skipped) => slice(count, skipped) }) }, page);
}

function deciding(ctx: StaffContext, work: (tx: Tx) => Promise<unknown>): Promise<void> {
  requirePermission(ctx, "reconcile");
  return transact(ctx, async (tx) => {
    await lockSettlements(tx);
    await work(tx);
    await reportOverdueSettlements(tx);
  });
}

const rowNamed = async (tx: Tx, code: string) =>
  found(await tx.db.select().from(settlementRows).where(eq(settlementRows.code, code)));

/** Money that turns up after it was written off is not dated before the loss. */
async function dayOf(tx: Tx, { day, gatewayId, reference }: Row): Promise<string> {
  if (isTooLongAgo(day, tx.now)) return tehranDay(tx.now);
  const writeOffs = await tx.db
    .select({ day: settlementRows.day })
    .from(settlementRows)
    .where(
      and(
        eq(settlementRows.gatewayId, gatewayId),
        eq(settlementRows.reference, reference),
        eq(settlementRows.status, "accepted"),
        isNull(settlementRows.statementId),
      ),
    );
  return writeOffs.reduce((latest, writeOff) => laterDay(latest, writeOff.day), day);
}

async function accept(tx: Tx, row: Row, items: Unsettled[], reason: string): Promise<void> {
  const booked = bookedOf(items);
  const feeIrr = listedNoFee(row) ? booked.bookedFeeIrr : row.feeIrr;
  const accepted = await move(tx, settlementRows, row, "accepted", { ...booked, feeIrr, reason });
  await settle(tx, [settlementRows, row.id], row.gatewayId, [{ ...accepted, day: await dayOf(tx, row), items }]);
}

/** Takes the provider's figure as what reached the bank, for the payment or refund under `reference`, or for none. */
export function acceptRow(ctx: StaffContext, { code, reference, reason }: z.output<typeof acceptInput>): Promise<void> {
  return deciding(ctx, async (tx) => {
    const row = await rowNamed(tx, code);
    if (row.status !== "extra" && row.status !== "different") throw new AppError("state_changed");
    const items = itemsFor(row, await unsettledUnder(tx.db, row.gatewayId, [reference ?? row.reference]));
    if (items.length === 0 && (reference || row.status === "different")) throw new AppError("nothing_unsettled");
    if (items.length === 0 && (await tx.db.$count(settlementRows, and(eq(settlementRows.id, row.id), isDuplicate))))
      throw new AppError("already_settled");
    await accept(tx, row, items, reason);
  });
}

/** Posts nothing. Whatever it was compared with stays unsettled. */
export function dismissRow(ctx: StaffContext, { code, reason }: { code: string; reason: string }): Promise<void> {
  return deciding(ctx, async (tx) => move(tx, settlementRows, await rowNamed(tx, code), "dismissed", { reason }));
}

/** For a payment or refund that the provider will never settle: as if it had listed it at nothing. */
export function writeOffMissing(ctx: StaffContext, { code, reason }: { code: string; reason: string }): Promise<void> {
  return deciding(ctx, async (tx) => {
    const [item] = await selectUnsettled(tx.db, sql`${missingAt(tx.now)} and code = ${code}`);
    if (!item) throw new AppError("state_changed");
    const { gatewayId, reference } = item;
    const empty = {
      gatewayId,
      reference,
      fingerprint: code,
      day: tehranDay(tx.now),
      amountIrr: 0n,
      feeIrr: 0n,
      ...bookedOf([item]),
    };
    const rows = await tx.db
      .insert(settlementRows)
      .values({ ...empty, code: newCode("settlementRow"), status: "different", ...stamps(tx) })
      .returning();
    await accept(tx, only(rows), [item], reason);
  });
}
