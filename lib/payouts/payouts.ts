import type { SQL } from "drizzle-orm";
import { and, eq, ne } from "drizzle-orm";
import { only } from "@/db/client";
import { nurseBankAccounts, nursePayoutBatches, nursePayouts, payoutTransfers } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { TRANSFER_PROVIDER } from "@/lib/providers/jibit-transfers";
import { withdrawAlert } from "@/lib/support/alerts";

export type Payout = typeof nursePayouts.$inferSelect;
export type Transfer = typeof payoutTransfers.$inferSelect;

/** Where a nurse's money goes today. Her holds have been checked, so she has one. */
export async function destinationOf(tx: Tx, nurseId: number) {
  const accounts = nurseBankAccounts;
  return only(
    await tx.db
      .select({ bankAccountId: accounts.id, ibanSnapshot: accounts.iban })
      .from(accounts)
      .where(and(eq(accounts.nurseId, nurseId), accounts.isPrimary, accounts.isVerified)),
  );
}

/** Records the intent to send a payout, under an id that this attempt keeps for good. */
export async function queueTransfer(tx: Tx, payout: Payout): Promise<number> {
  const { id } = only(
    await tx.db
      .insert(payoutTransfers)
      .values({
        code: newCode("transfer"),
        payoutId: payout.id,
        providerCode: TRANSFER_PROVIDER,
        destinationIban: payout.ibanSnapshot,
        amountIrr: payout.netAmountIrr,
        status: "queued",
        nextCheckAt: tx.now,
        ...stamps(tx),
      })
      .returning({ id: payoutTransfers.id }),
  );
  await audit(tx, payoutTransfers, id, "created", { amountIrr: String(payout.netAmountIrr) });
  return id;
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
