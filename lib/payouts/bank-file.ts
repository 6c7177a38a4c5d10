import { addMinutes } from "date-fns";
import { and, asc, eq, max, type SQL } from "drizzle-orm";
import type { z } from "zod";
import { only } from "@/db/client";
import { fullName, nursePayoutBatches, nursePayouts, nurseProfiles, payoutTransfers, users } from "@/db/schema";
import { BANK } from "@/lib/ledger/accounts";
import { audit } from "@/lib/platform/audit";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { refuseUntilCaughtUp } from "@/lib/platform/outages";
import { requirePermission } from "@/lib/platform/permissions";
import { updateRow } from "@/lib/platform/save-row";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { withdrawAlert } from "@/lib/support/alerts";
import { lockPayouts } from "./draft-batch";
import type { bankFileReferenceInput, bankTransferInput } from "./inputs";
import { lockTransfer, type Transfer } from "./payouts";
import {
  BANK_PATIENCE_MINUTES,
  paidUnder,
  recordTransferNews,
  SAID_BY_FINANCE,
  stopIfOutdated,
} from "./record-transfer";
import { refuseWhileStrayIsNameless } from "./strays";

// For when the transfer provider is cut off: finance takes what is certainly unsent to the bank, and records what came of it.

const { status, bankFileNo } = payoutTransfers;

function transfersOf(ctx: Context, batchCode: string, which: SQL | undefined) {
  return ctx.db
    .select({ transfer: payoutTransfers, nurseName: fullName })
    .from(payoutTransfers)
    .innerJoin(nursePayouts, eq(nursePayouts.id, payoutTransfers.payoutId))
    .innerJoin(nursePayoutBatches, eq(nursePayoutBatches.id, nursePayouts.batchId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nursePayouts.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(and(eq(nursePayoutBatches.code, batchCode), which))
    .orderBy(asc(nursePayouts.id));
}

/** Stops, or starts again, handing a batch's transfers to the provider. Those that it may already have are still followed. */
export async function routeBatch(ctx: StaffContext, { code, isSentByBank }: { code: string; isSentByBank: boolean }) {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    if (!isSentByBank) await refuseUntilCaughtUp(tx).then(() => refuseWhileStrayIsNameless(tx));
    await updateRow(tx, nursePayoutBatches, eq(nursePayoutBatches.code, code), { isSentByBank });
  });
}

async function nextFileNo(tx: Tx, batchId: number): Promise<number> {
  const files = await tx.db
    .select({ last: max(bankFileNo) })
    .from(payoutTransfers)
    .innerJoin(nursePayouts, eq(nursePayouts.id, payoutTransfers.payoutId))
    .where(eq(nursePayouts.batchId, batchId));
  return (only(files).last ?? 0) + 1;
}

/** Each transfer goes into one file only, and never to the provider afterwards. */
export async function makeBankFile(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    await refuseUntilCaughtUp(tx);
    await lockPayouts(tx);
    await refuseWhileStrayIsNameless(tx);
    const batch = found(await tx.db.select().from(nursePayoutBatches).where(eq(nursePayoutBatches.code, code)));
    const unsent = await transfersOf(tx, code, eq(status, "queued"));
    if (!batch.isSentByBank || unsent.length === 0) throw new AppError("nothing_unsent");

    const nextCheckAt = addMinutes(tx.now, BANK_PATIENCE_MINUTES);
    const filed = { providerCode: BANK, bankFileNo: await nextFileNo(tx, batch.id), nextCheckAt };
    for (const {
      transfer: { id },
    } of unsent) {
      const locked = await lockTransfer(tx, eq(payoutTransfers.id, id));
      if (await stopIfOutdated(tx, locked)) continue;
      await move(tx, payoutTransfers, locked.transfer, "exported", filed);
      wakeAt(tx, "transfer-check", id, nextCheckAt);
      await withdrawAlert(tx, "payout_stalled", [payoutTransfers, id]);
    }
  });
}

/** Those of a file's transfers that have no outcome yet, so that downloading it again cannot repeat one that has. */
export async function bankFileRows(ctx: StaffContext, batchCode: string, fileNo: number) {
  requirePermission(ctx, "manage_payouts");
  await refuseUntilCaughtUp(ctx);
  const rows = await transfersOf(ctx, batchCode, and(eq(bankFileNo, fileNo), eq(status, "exported")));
  await audit(ctx, payoutTransfers, found(rows).transfer.id, "opened", { batch: batchCode, fileNo });
  return rows.map(({ transfer: { code, destinationIban, amountIrr }, nurseName }) => ({
    code,
    iban: destinationIban,
    amountIrr,
    nurseName,
  }));
}

/** What finance may record of a transfer. One that the provider has is theirs only two days after it was last sent. */
export function byHand(
  { status, providerCode, sentAt }: Pick<Transfer, "status" | "providerCode" | "sentAt">,
  now: Date,
) {
  const isAbandoned =
    (status === "sending" || status === "accepted") && now >= addMinutes(sentAt ?? now, BANK_PATIENCE_MINUTES);
  const canBePaid = status === "exported" || isAbandoned;
  return { canBePaid, canBeFailed: canBePaid || (status === "transferred" && providerCode === BANK) };
}

/** A bank gives a group transfer one reference. It settles whatever of the file has no outcome of its own. */
export async function recordBankFile(ctx: StaffContext, input: z.output<typeof bankFileReferenceInput>): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    await lockPayouts(tx);
    const open = await transfersOf(tx, input.code, and(eq(bankFileNo, input.fileNo), eq(status, "exported")));
    if (open.length === 0) throw new AppError("state_changed");
    // All of them before the batch, which the first one recorded goes on to lock.
    for (const { transfer } of open) await lockTransfer(tx, eq(payoutTransfers.id, transfer.id));
    for (const { transfer } of open) await recordTransferNews(tx, transfer.id, paidUnder(input.reference));
  });
}

/** On the word of the bank, or of a provider that no longer answers calls. With no reference it was not paid, and is owed again. */
export async function recordBankTransfer(ctx: StaffContext, { code, reference }: z.output<typeof bankTransferInput>) {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    await lockPayouts(tx);
    const { transfer } = await lockTransfer(tx, eq(payoutTransfers.code, code));
    const { canBePaid, canBeFailed } = byHand(transfer, tx.now);
    if (!(reference ? canBePaid : canBeFailed)) throw new AppError("state_changed");
    await recordTransferNews(
      tx,
      transfer.id,
      reference ? paidUnder(reference) : { outcome: "failed", reason: SAID_BY_FINANCE },
    );
  });
}
