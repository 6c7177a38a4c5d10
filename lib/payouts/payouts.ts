import { and, eq, inArray, ne, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { nurseBankAccounts, nursePayoutBatches, nursePayouts, payoutTransfers } from "@/db/schema";
import { auditEach } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { TRANSFER_PROVIDER } from "@/lib/providers/jibit-transfers";
import { withdrawAlert } from "@/lib/support/alerts";

export type Payout = typeof nursePayouts.$inferSelect;
export type Transfer = typeof payoutTransfers.$inferSelect;

/** Where each nurse's money goes today. Their holds have been checked, so each has an account. */
export async function destinationsOf(tx: Tx, nurseIds: number[]) {
  const accounts = nurseBankAccounts;
  const rows = await tx.db
    .select({ nurseId: accounts.nurseId, bankAccountId: accounts.id, ibanSnapshot: accounts.iban })
    .from(accounts)
    .where(and(inArray(accounts.nurseId, nurseIds), accounts.isPrimary, accounts.isVerified));
  return (nurseId: number) => only(rows.filter((row) => row.nurseId === nurseId));
}

/** Records the intent to send each payout, under an id that this attempt keeps for good. */
export async function queueTransfers(tx: Tx, payouts: Payout[]): Promise<number[]> {
  if (payouts.length === 0) return [];
  const transfers = await tx.db
    .insert(payoutTransfers)
    .values(
      payouts.map((payout) => ({
        code: newCode("transfer"),
        payoutId: payout.id,
        providerCode: TRANSFER_PROVIDER,
        destinationIban: payout.ibanSnapshot,
        amountIrr: payout.netAmountIrr,
        status: "queued" as const,
        nextCheckAt: tx.now,
        ...stamps(tx),
      })),
    )
    .returning({ id: payoutTransfers.id, amountIrr: payoutTransfers.amountIrr });
  await auditEach(
    tx,
    payoutTransfers,
    "created",
    transfers.map(({ id, amountIrr }) => [id, { amountIrr: String(amountIrr) }]),
  );
  return transfers.map(({ id }) => id);
}

/** After its payout, which everything that decides a transfer locks first. */
export async function lockTransfer(tx: Tx, which: SQL | undefined) {
  const { id, payoutId } = found(await tx.db.select().from(payoutTransfers).where(which));
  const payout = only(
    await tx.db.select().from(nursePayouts).where(eq(nursePayouts.id, payoutId)).for("no key update"),
  );
  return { payout, transfer: only(await tx.db.select().from(payoutTransfers).where(eq(payoutTransfers.id, id))) };
}

export async function lockBatch(tx: Tx, id: number) {
  return only(await tx.db.select().from(nursePayoutBatches).where(eq(nursePayoutBatches.id, id)).for("no key update"));
}

export async function completeBatchIfPaid(tx: Tx, batchId: number): Promise<void> {
  const batch = await lockBatch(tx, batchId);
  const unpaid = await tx.db
    .select({ id: nursePayouts.id })
    .from(nursePayouts)
    .where(and(eq(nursePayouts.batchId, batchId), ne(nursePayouts.status, "paid")))
    .limit(1);
  if (batch.status === "approved" && unpaid.length === 0) {
    await move(tx, nursePayoutBatches, batch, "completed", { processedAt: tx.now });
    await withdrawAlert(tx, "payout_wallet_short", [nursePayoutBatches, batchId]);
  }
}
