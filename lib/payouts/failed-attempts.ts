import { addDays, differenceInDays } from "date-fns";
import { and, desc, eq, inArray, isNotNull, notInArray } from "drizzle-orm";
import type * as z from "zod";
import { only } from "@/db/client";
import { nursePayouts, payoutTransfers, strayTransfers } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { inquireTransfer, isAlive, TRANSFER_PROVIDER } from "@/lib/providers/jibit-transfers";
import { withdrawAlert } from "@/lib/support/alerts";
import { lockPayouts } from "./draft-batch";
import type { paidAfterAllInput } from "./inputs";
import { lockTransfer, type Payout, type Transfer } from "./payouts";
import {
  bookFee,
  paidUnder,
  recordTransferNews,
  SAID_BY_FINANCE,
  type TransferNews,
  WATCH_DAYS,
} from "./record-transfer";
import { reportStray } from "./strays";

// A failed attempt is not always over: Jibit can retry it under its own id, and finance can have been mistaken.

const OVER: Transfer["status"][] = ["failed", "returned"];
export const isOver = ({ status }: Transfer) => OVER.includes(status);

async function reopen(tx: Tx, payout: Payout): Promise<void> {
  if (payout.status === "failed") await move(tx, nursePayouts, payout, "processing");
  await withdrawAlert(tx, "payout_failed", [nursePayouts, payout.id]);
}

/** Gives a payout that has no live attempt one that was made outside these books. */
export async function adoptTransfer(
  tx: Tx,
  payout: Payout,
  { code, providerCode }: { code?: string; providerCode: string },
  news: TransferNews,
): Promise<void> {
  await reopen(tx, payout);
  const rows = await tx.db
    .insert(payoutTransfers)
    .values({
      code: code ?? newCode("transfer"),
      payoutId: payout.id,
      providerCode,
      destinationIban: payout.ibanSnapshot,
      amountIrr: payout.netAmountIrr,
      status: "accepted",
      sentAt: tx.now,
      ...stamps(tx),
    })
    .returning({ id: payoutTransfers.id });
  await audit(tx, payoutTransfers, only(rows).id, "created", { amountIrr: String(payout.netAmountIrr) });
  await recordTransferNews(tx, only(rows).id, news);
}

/** It takes the place of a replacement that has not left yet. Beside one that has, it is a stray. */
async function revive(tx: Tx, payout: Payout, transfer: Transfer, news: TransferNews): Promise<void> {
  const { payoutId, status, id } = payoutTransfers;
  const [live] = await tx.db
    .select()
    .from(payoutTransfers)
    .where(and(eq(payoutId, payout.id), notInArray(status, OVER)));
  const isUnpaid = live ? live.status === "queued" : payout.status === "failed";

  if (isUnpaid && transfer.status === "failed" && transfer.amountIrr === payout.netAmountIrr) {
    if (live) await move(tx, payoutTransfers, live, "failed", { failureReason: "superseded", nextCheckAt: null });
    await reopen(tx, payout);
    await move(tx, payoutTransfers, transfer, "accepted", { failureReason: null });
    return recordTransferNews(tx, transfer.id, news);
  }
  if (live?.status === "queued") await recordTransferNews(tx, live.id, { outcome: "failed", reason: "held" });
  await tx.db.update(payoutTransfers).set({ nextCheckAt: null }).where(eq(id, transfer.id));
  await reportStray(tx, {
    code: transfer.code,
    nurseId: payout.nurseId,
    amountIrr: transfer.amountIrr,
    sentAt: tx.now,
  });
}

/** Asks Jibit whether an attempt that failed has stayed so, and records it if not. */
export async function lookAtFailed(ctx: Context, { id, code }: Transfer): Promise<"alive" | "over" | "unknown"> {
  const news = await inquireTransfer(ctx, code);
  return transact(ctx, async (tx) => {
    const { payout, transfer } = await lockTransfer(tx, eq(payoutTransfers.id, id));
    if (!isOver(transfer)) return "alive";
    if (isAlive(news)) return revive(tx, payout, transfer, news).then(() => "alive" as const);

    if (news.outcome === "failed" && news.feeIrr !== undefined) await bookFee(tx, transfer, news.feeIrr);
    const isSafe = news.outcome !== "unknown" && differenceInDays(tx.now, transfer.updatedAt) >= WATCH_DAYS;
    const nextCheckAt = isSafe ? null : addDays(tx.now, 1);
    await tx.db.update(payoutTransfers).set({ nextCheckAt }).where(eq(payoutTransfers.id, id));
    return news.outcome === "unknown" ? "unknown" : "over";
  });
}

/** Just before a payout is sent under a new id: how its earlier attempts stand, at worst. */
export async function lookAtEarlierAttempts(ctx: Context, payoutId: number): Promise<"alive" | "over" | "unknown"> {
  const { status, providerCode, sentAt, code } = payoutTransfers;
  const earlier = await ctx.db
    .select()
    .from(payoutTransfers)
    .where(
      and(
        eq(payoutTransfers.payoutId, payoutId),
        inArray(status, OVER),
        eq(providerCode, TRANSFER_PROVIDER),
        isNotNull(sentAt),
        notInArray(code, ctx.db.select({ code: strayTransfers.code }).from(strayTransfers)),
      ),
    );
  for (const attempt of earlier) {
    const standing = await lookAtFailed(ctx, attempt);
    if (standing !== "over") return standing;
  }
  return "over";
}

export const isCorrectable = ({ status, failureReason }: Pick<Payout, "status" | "failureReason">) =>
  status === "failed" && failureReason === SAID_BY_FINANCE;

/** Finance recorded a payout's transfer as not paid, and it was. */
export async function recordPaidAfterAll(ctx: StaffContext, input: z.output<typeof paidAfterAllInput>): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    await lockPayouts(tx);
    const payout = found(
      await tx.db.select().from(nursePayouts).where(eq(nursePayouts.code, input.code)).for("no key update"),
    );
    if (!isCorrectable(payout)) throw new AppError("state_changed");
    const { payoutId, id } = payoutTransfers;
    const transfer = only(await tx.db.select().from(payoutTransfers).where(eq(payoutId, payout.id)).orderBy(desc(id)));
    const news = paidUnder(input.reference);
    // One that was paid and returned has posted both under its id, so the correction needs another.
    if (transfer.status === "returned") await adoptTransfer(tx, payout, { providerCode: transfer.providerCode }, news);
    else await revive(tx, payout, transfer, news);
  });
}
