import { addMinutes } from "date-fns";
import { and, eq, lte } from "drizzle-orm";
import { payoutTransfers } from "@/db/schema";
import { requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { inquireTransfer, submitTransfer } from "@/lib/providers/jibit-transfers";
import type { Transfer } from "./payouts";
import { recordTransferNews, type TransferNews } from "./record-transfer";

/** If the process dies mid-call, the transfer comes due again after this long. */
const CLAIM_MINUTES = 5;

/** The transfer as it stood before the claim, or nothing if it is not due or another worker has it. */
function claim(ctx: SystemContext, id: number): Promise<Transfer | undefined> {
  return transact(ctx, async (tx) => {
    const [transfer] = await tx.db
      .update(payoutTransfers)
      .set({ nextCheckAt: addMinutes(tx.now, CLAIM_MINUTES) })
      .where(and(eq(payoutTransfers.id, id), lte(payoutTransfers.nextCheckAt, tx.now)))
      .returning();
    if (transfer?.status === "queued") await move(tx, payoutTransfers, transfer, "sending");
    return transfer;
  });
}

async function submit(ctx: SystemContext, transfer: Transfer): Promise<TransferNews> {
  const result = await submitTransfer(ctx, {
    id: transfer.code,
    iban: transfer.destinationIban,
    amountIrr: transfer.amountIrr,
  });
  if (result.outcome === "refused") return { outcome: "failed", reason: result.code };
  return { outcome: result.outcome === "accepted" ? "in_progress" : result.outcome };
}

async function fetchNews(ctx: SystemContext, transfer: Transfer): Promise<TransferNews> {
  if (transfer.status === "queued") return submit(ctx, transfer);
  const standing = await inquireTransfer(ctx, transfer.code);
  // Sent again only when Jibit says that it never got it, and then under the same id.
  return standing.outcome === "not_found" && transfer.status === "sending" ? submit(ctx, transfer) : standing;
}

/** Takes one transfer a step further: sends it, or asks what became of it. Safe to repeat. */
export async function advanceTransfer(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  const transfer = await claim(ctx, id);
  if (!transfer) return;
  const news = await fetchNews(ctx, transfer);
  await transact(ctx, (tx) => recordTransferNews(tx, transfer, news));
}

/** Starts at once what the timer would start within a minute. */
export function sendAfterCommit(tx: Tx, transferIds: number[]): void {
  tx.afterCommit(async () => {
    for (const id of transferIds) await advanceTransfer(systemContext(tx.runtime, tx), id);
  });
}
