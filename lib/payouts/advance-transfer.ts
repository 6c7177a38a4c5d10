import { addMinutes } from "date-fns";
import { and, eq, lte } from "drizzle-orm";
import { only } from "@/db/client";
import { nursePayouts, nurseProfiles, payoutTransfers, users } from "@/db/schema";
import { BANK } from "@/lib/ledger/accounts";
import { requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { isHeld } from "@/lib/platform/outages";
import { type Tx, transact } from "@/lib/platform/transaction";
import { inquireTransfer, submitTransfer, walletBalance } from "@/lib/providers/jibit-transfers";
import { isOver, lookAtEarlierAttempts, lookAtFailed } from "./failed-attempts";
import { lockBatch, lockTransfer, type Transfer } from "./payouts";
import { recordTransferNews, stopIfOutdated, type TransferNews } from "./record-transfer";

/** If the process dies mid-call, the transfer comes due again after this long. */
const CLAIM_MINUTES = 5;
/** A submission that timed out this long ago, and that Jibit still does not know, never arrived. */
const NEVER_ARRIVED_MINUTES = 30;

/** Nothing if it is not due, or another worker has it. */
async function claim(ctx: SystemContext, id: number): Promise<Transfer | undefined> {
  const [transfer] = await ctx.db
    .update(payoutTransfers)
    .set({ nextCheckAt: addMinutes(ctx.now, CLAIM_MINUTES) })
    .where(and(eq(payoutTransfers.id, id), lte(payoutTransfers.nextCheckAt, ctx.now)))
    .returning();
  return transfer;
}

/** Unless its batch now goes by bank file, this is the last moment at which it can be known to be unsent. */
function markSending(ctx: SystemContext, id: number): Promise<{ maySend: boolean; wasUnsent: boolean }> {
  return transact(ctx, async (tx) => {
    const { transfer, payout } = await lockTransfer(tx, eq(payoutTransfers.id, id));
    if (await stopIfOutdated(tx, { payout, transfer })) return { maySend: false, wasUnsent: true };
    const { status, sentAt } = transfer;
    const wasUnsent = status === "queued" || !sentAt || tx.now >= addMinutes(sentAt, NEVER_ARRIVED_MINUTES);
    const maySend =
      !(await lockBatch(tx, payout.batchId)).isSentByBank && (status === "queued" || status === "sending");

    if (maySend) await tx.db.update(payoutTransfers).set({ sentAt: tx.now }).where(eq(payoutTransfers.id, id));
    if (maySend && status === "queued") await move(tx, payoutTransfers, transfer, "sending");
    if (!maySend && status === "sending" && wasUnsent) await move(tx, payoutTransfers, transfer, "queued");
    return { maySend, wasUnsent };
  });
}

async function holderOf(ctx: SystemContext, payoutId: number) {
  return only(
    await ctx.db
      .select({ firstName: users.firstName, lastName: users.lastName })
      .from(nursePayouts)
      .innerJoin(nurseProfiles, eq(nurseProfiles.id, nursePayouts.nurseId))
      .innerJoin(users, eq(users.id, nurseProfiles.userId))
      .where(eq(nursePayouts.id, payoutId)),
  );
}

async function submit(
  ctx: SystemContext,
  { id, code, payoutId, destinationIban: iban, amountIrr }: Transfer,
): Promise<TransferNews> {
  if ((await lookAtEarlierAttempts(ctx, payoutId)) !== "over") return { outcome: "unknown" };
  const { maySend, wasUnsent } = await markSending(ctx, id);
  if (!maySend) return { outcome: "unknown" };

  const result = await submitTransfer(ctx, { id: code, iban, amountIrr, ...(await holderOf(ctx, payoutId)) });
  if (result.outcome === "refused") return { outcome: "failed", reason: result.code };
  if (result.outcome === "wallet_short") return { outcome: "wallet_short", wasUnsent };
  return { outcome: result.outcome === "accepted" ? "in_progress" : result.outcome };
}

async function fetchNews(ctx: SystemContext, transfer: Transfer): Promise<TransferNews> {
  if (transfer.providerCode === BANK) return { outcome: "unknown" };
  // While Jibit cannot be reached at all, a transfer stays known to be unsent, and so can go by bank file.
  if (transfer.status === "queued")
    return (await walletBalance(ctx)) === null ? { outcome: "unknown" } : submit(ctx, transfer);
  const standing = await inquireTransfer(ctx, transfer.code);
  // Sent again only when Jibit says that it never got it, and then under the same id.
  return standing.outcome === "not_found" && transfer.status === "sending" ? submit(ctx, transfer) : standing;
}

/** Takes one transfer a step further: sends it, or asks what became of it. Safe to repeat. */
export async function advanceTransfer(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  const transfer = !(await isHeld(ctx)) && (await claim(ctx, id));
  if (!transfer) return;
  if (isOver(transfer)) return void (await lookAtFailed(ctx, transfer));
  const news = await fetchNews(ctx, transfer);
  await transact(ctx, (tx) => recordTransferNews(tx, transfer.id, news));
}

/** Starts at once what the timer would start soon, and leaves the rest to it when Jibit does not answer. */
export function sendAfterCommit(tx: Tx, transferIds: number[]): void {
  tx.afterCommit(async () => {
    const ctx = systemContext(tx.runtime, tx);
    let isAnswering = true;
    ctx.onProviderCall = (wasAnswered) => {
      isAnswering = wasAnswered;
    };
    for (const id of transferIds)
      if (isAnswering && !tx.runtime.stopping.signal.aborted) await advanceTransfer(ctx, id);
  });
}
