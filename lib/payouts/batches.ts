import { and, asc, count, desc, eq, inArray, ne, notInArray, sql } from "drizzle-orm";
import { unionAll } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import {
  fullName,
  nursePayoutBatches,
  nursePayoutBookingLinks,
  nursePayouts,
  nurseProfiles,
  payoutTransfers,
  users,
} from "@/db/schema";
import { fundsByCustody } from "@/lib/ledger/balances";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { walletBalance } from "@/lib/providers/jibit-transfers";
import { byHand } from "./bank-file";
import { catchUpDraft, pageOfLines } from "./draft-lines";
import { isCorrectable } from "./failed-attempts";

const batches = nursePayoutBatches;

const batchSummary = {
  code: batches.code,
  status: batches.status,
  weekStart: batches.weekStart,
  totalIrr: batches.totalAmount,
  payoutCount: batches.payoutCount,
  isSentByBank: batches.isSentByBank,
  createdAt: batches.createdAt,
};

const isLiveAttempt = and(
  eq(payoutTransfers.payoutId, nursePayouts.id),
  notInArray(payoutTransfers.status, ["failed", "returned"]),
);

/** Drafts to approve, and payouts to send again or to record from a bank file. */
export async function payoutBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "manage_payouts");
  const waiting = unionAll(
    ctx.db.select({ since: batches.createdAt }).from(batches).where(eq(batches.status, "draft")),
    ctx.db.select({ since: nursePayouts.updatedAt }).from(nursePayouts).where(eq(nursePayouts.status, "failed")),
    ctx.db
      .select({ since: nursePayouts.updatedAt })
      .from(nursePayouts)
      .innerJoin(payoutTransfers, eq(payoutTransfers.payoutId, nursePayouts.id))
      .where(eq(payoutTransfers.status, "exported")),
  );
  return backlogAmong(ctx, waiting, upTo);
}

export async function listBatches(ctx: StaffContext, page: number) {
  requirePermission(ctx, "manage_payouts");
  const failedCount = sql`(select count(*) from ${nursePayouts} p
    where p.batch_id = nurse_payout_batches.id and p.status = 'failed')`.mapWith(Number);
  const rows = ctx.db
    .select({ ...batchSummary, failedCount })
    .from(batches)
    .where(ne(batches.status, "skipped"));
  const listed = await pageOf(rows.orderBy(desc(batches.id)), page);
  if (!listed.items.some(({ status }) => status === "draft")) return listed;
  const { payoutCount, totalIrr } = await transact(ctx, catchUpDraft);
  return mapPage(listed, (batch) => (batch.status === "draft" ? { ...batch, payoutCount, totalIrr } : batch));
}

export async function findBatch(ctx: StaffContext, code: string) {
  requirePermission(ctx, "manage_payouts");
  return found(await ctx.db.select(batchSummary).from(batches).where(eq(batches.code, code)));
}

export async function listPayoutsOfBatch(ctx: StaffContext, code: string, page: number) {
  requirePermission(ctx, "manage_payouts");
  const payouts = ctx.db
    .select({
      code: nursePayouts.code,
      nurseName: fullName,
      status: nursePayouts.status,
      visitCount: ctx.db.$count(nursePayoutBookingLinks, eq(nursePayoutBookingLinks.payoutId, nursePayouts.id)),
      grossIrr: nursePayouts.grossEarningsIrr,
      clawbackIrr: nursePayouts.clawbackAppliedIrr,
      netIrr: nursePayouts.netAmountIrr,
      bankReference: nursePayouts.transferReference,
      failureReason: nursePayouts.failureReason,
      transfer: {
        code: payoutTransfers.code,
        status: payoutTransfers.status,
        providerCode: payoutTransfers.providerCode,
        sentAt: payoutTransfers.sentAt,
      },
    })
    .from(nursePayouts)
    .leftJoin(payoutTransfers, isLiveAttempt)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nursePayouts.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(eq(nursePayouts.batchId, ctx.db.select({ id: batches.id }).from(batches).where(eq(batches.code, code))))
    .orderBy(sql`${nursePayouts.status} = 'failed' desc`, asc(nursePayouts.id));
  return mapPage(await pageOf(payouts, page), (payout) => ({
    ...payout,
    byHand: payout.transfer && byHand(payout.transfer, ctx.now),
    isCorrectable: isCorrectable(payout),
  }));
}

/** A batch's transfers that have no outcome yet, by where they stand. */
export function openTransfersOfBatch(ctx: StaffContext, code: string) {
  requirePermission(ctx, "manage_payouts");
  const { status, bankFileNo: fileNo, amountIrr } = payoutTransfers;
  return ctx.db
    .select({ status, fileNo, count: count(), totalIrr: sql`sum(${amountIrr})`.mapWith(BigInt) })
    .from(nursePayouts)
    .innerJoin(batches, eq(batches.id, nursePayouts.batchId))
    .innerJoin(payoutTransfers, isLiveAttempt)
    .where(and(eq(batches.code, code), inArray(status, ["queued", "sending", "accepted", "exported"])))
    .groupBy(status, fileNo)
    .orderBy(fileNo);
}

/** Changes whenever one of its transfers does, so that its page can follow them. */
export async function progressOfBatch(ctx: StaffContext, code: string): Promise<string> {
  const { status } = await findBatch(ctx, code);
  const counts = await ctx.db
    .select({ status: payoutTransfers.status, count: count() })
    .from(nursePayouts)
    .innerJoin(batches, eq(batches.id, nursePayouts.batchId))
    .innerJoin(payoutTransfers, eq(payoutTransfers.payoutId, nursePayouts.id))
    .where(eq(batches.code, code))
    .groupBy(payoutTransfers.status)
    .orderBy(payoutTransfers.status);
  return [status, ...counts.map((some) => `${some.count} ${some.status}`)].join(", ");
}

/** By our books: the bank and the wallet, less earlier payouts that have yet to leave them. */
async function settledFundsIrr(ctx: StaffContext): Promise<bigint> {
  const { bankIrr, walletIrr } = await fundsByCustody(ctx);
  const promised = await ctx.db
    .select({ irr: sql`coalesce(sum(${nursePayouts.netAmountIrr}), 0)`.mapWith(BigInt) })
    .from(nursePayouts)
    .where(sql`${nursePayouts.status} <> 'paid'`);
  return bankIrr + walletIrr - only(promised).irr;
}

export type DraftPreview = Awaited<ReturnType<typeof previewDraft>>;

/** What approving would do right now. */
export async function previewDraft(ctx: StaffContext, page: number) {
  requirePermission(ctx, "manage_payouts");
  const [draft, walletIrr, settledIrr] = await Promise.all([
    transact(ctx, async (tx) => {
      const { countedAt: _, ...totals } = await catchUpDraft(tx);
      return { ...totals, lines: await pageOfLines(tx, page) };
    }),
    walletBalance(ctx),
    settledFundsIrr(ctx),
  ]);
  return { ...draft, walletIrr, settledIrr };
}
