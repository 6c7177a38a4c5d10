import { addDays, addMinutes, differenceInDays, differenceInMinutes } from "date-fns";
import { and, eq, not, notExists } from "drizzle-orm";
import { only } from "@/db/client";
import {
  nurseBankAccounts,
  nursePayoutBatches,
  nursePayouts,
  nurseProfiles,
  payoutTransfers,
  strayTransfers,
} from "@/db/schema";
import { BANK } from "@/lib/ledger/accounts";
import { post } from "@/lib/ledger/post";
import { transferConfirmed, transferFee, transferReturned } from "@/lib/ledger/postings";
import { notify } from "@/lib/notifications/notify";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import type { Transferred, TransferStanding } from "@/lib/providers/jibit-transfers";
import { raiseAlert, raiseAlertOnce, withdrawAlert } from "@/lib/support/alerts";
import { completeBatchIfPaid, lockTransfer, type Payout, type Transfer } from "./payouts";
import { isOpenStray } from "./strays";

export type TransferNews = TransferStanding | { outcome: "unknown" } | { outcome: "wallet_short"; wasUnsent: boolean };

/** A bank can send a transfer back after reporting it done, and a failed one can be retried. How late is undocumented. */
export const WATCH_DAYS = 14;

/** The reason of a failure that a person recorded. */
export const SAID_BY_FINANCE = "bank_refused";

export const paidUnder = (bankReference: string) => ({ outcome: "transferred", bankReference, feeIrr: 0n }) as const;

async function scheduleCheck(tx: Tx, transfer: Transfer, wasAnswered = true): Promise<void> {
  const { transferredAt, createdAt } = transfer;
  const isSafe = wasAnswered && transferredAt && differenceInDays(tx.now, transferredAt) >= WATCH_DAYS;
  // While it is under way, wait as long again as it has taken so far, up to half an hour.
  const minutes = transferredAt ? 24 * 60 : Math.min(Math.max(differenceInMinutes(tx.now, createdAt), 1), 30);
  const nextCheckAt = isSafe || transfer.providerCode === BANK ? null : addMinutes(tx.now, minutes);

  await tx.db.update(payoutTransfers).set({ nextCheckAt }).where(eq(payoutTransfers.id, transfer.id));
  if (nextCheckAt) wakeAt(tx, "transfer-check", transfer.id, nextCheckAt);
}

/** Whenever it is first heard of, which may be after finance has recorded the transfer, or after it has come back. */
export async function bookFee(tx: Tx, transfer: Transfer, feeIrr: bigint): Promise<void> {
  if (transfer.feeIrr || transfer.feeIrr === feeIrr) return;
  await tx.db.update(payoutTransfers).set({ feeIrr }).where(eq(payoutTransfers.id, transfer.id));
  await post(tx, transferFee(transfer, feeIrr));
}

async function confirm(tx: Tx, payout: Payout, transfer: Transfer, { bankReference }: Transferred) {
  const confirmed = await move(tx, payoutTransfers, transfer, "transferred", {
    bankReference,
    transferredAt: tx.now,
  });
  await move(tx, nursePayouts, payout, "paid", {
    transferReference: bankReference,
    paidAt: tx.now,
    failureReason: null,
  });
  await post(tx, transferConfirmed(transfer, payout.nurseId));
  await notify(tx, { nurseId: payout.nurseId }, "payout_paid", payout.code);
  await completeBatchIfPaid(tx, payout.batchId);
  await scheduleCheck(tx, confirmed);
}

/** The money stays owed to the nurse, or becomes owed again, until finance sends a new attempt. */
async function fail(tx: Tx, payout: Payout, transfer: Transfer, failureReason: string) {
  const wasPaid = transfer.status === "transferred";
  const nextCheckAt = transfer.sentAt && transfer.providerCode !== BANK ? addDays(tx.now, 1) : null;
  await move(tx, payoutTransfers, transfer, wasPaid ? "returned" : "failed", { failureReason, nextCheckAt });
  await move(tx, nursePayouts, payout, "failed", { failureReason, paidAt: null, transferReference: null });
  if (wasPaid) await post(tx, transferReturned(transfer, payout.nurseId));
  await notify(tx, { nurseId: payout.nurseId }, "payout_failed", payout.code);
  const evidence = { code: payout.code, amountIrr: String(transfer.amountIrr) };
  await raiseAlert(tx, { type: "payout_failed", about: [nursePayouts, payout.id], evidence });
}

/** Jibit should take a transfer at once; the bank may need until the cycle after a holiday. */
export const BANK_PATIENCE_MINUTES = 48 * 60;
const STALLED_MINUTES: Partial<Record<Transfer["status"], number>> = {
  queued: 60,
  sending: 60,
  accepted: BANK_PATIENCE_MINUTES,
};

const stalled = ({ code }: Payout, { id, amountIrr }: Transfer) =>
  ({ type: "payout_stalled", about: [payoutTransfers, id], evidence: { code, amountIrr: String(amountIrr) } }) as const;

async function reportIfStalled(tx: Tx, payout: Payout, transfer: Transfer) {
  const patience = STALLED_MINUTES[transfer.status] ?? Number.POSITIVE_INFINITY;
  if (differenceInMinutes(tx.now, transfer.createdAt) >= patience) await raiseAlertOnce(tx, stalled(payout, transfer));
}

/** Once, when the bank has had its time since the file was made, whatever was said of the transfer before that. */
async function chaseFile(tx: Tx, payout: Payout, transfer: Transfer) {
  const { id, updatedAt: filedAt } = transfer;
  const dueAt = addMinutes(filedAt, BANK_PATIENCE_MINUTES);
  // A worker that was waiting for Jibit while the file was made comes here early.
  const nextCheckAt = dueAt > tx.now ? dueAt : null;
  await tx.db.update(payoutTransfers).set({ nextCheckAt }).where(eq(payoutTransfers.id, id));
  if (nextCheckAt) return wakeAt(tx, "transfer-check", id, nextCheckAt);
  await raiseAlert(tx, stalled(payout, transfer));
}

async function reportShortWallet(tx: Tx, batchId: number) {
  const { id, code } = nursePayoutBatches;
  const evidence = only(await tx.db.select({ code }).from(nursePayoutBatches).where(eq(id, batchId)));
  await raiseAlert(tx, { type: "payout_wallet_short", about: [nursePayoutBatches, batchId], evidence });
}

/** Writes down what the provider, or finance for the bank, said of a transfer, with the postings that follow from it. */
export async function recordTransferNews(tx: Tx, transferId: number, news: TransferNews): Promise<void> {
  const { payout, transfer } = await lockTransfer(tx, eq(payoutTransfers.id, transferId));
  if (transfer.status === "failed" || transfer.status === "returned") return;

  if ("feeIrr" in news && news.feeIrr !== undefined) await bookFee(tx, transfer, news.feeIrr);
  if (news.outcome === "failed" || news.outcome === "transferred")
    await withdrawAlert(tx, "payout_stalled", [payoutTransfers, transfer.id]);
  if (news.outcome === "failed") return fail(tx, payout, transfer, news.reason);
  if (news.outcome === "transferred" && transfer.status !== "transferred") return confirm(tx, payout, transfer, news);
  if (transfer.status === "exported") return chaseFile(tx, payout, transfer);
  if (news.outcome === "wallet_short" && news.wasUnsent && transfer.status === "sending")
    await move(tx, payoutTransfers, transfer, "queued");
  if (news.outcome === "wallet_short") await reportShortWallet(tx, payout.batchId);
  else if (news.outcome === "in_progress" && transfer.status === "sending")
    await move(tx, payoutTransfers, transfer, "accepted");
  else await reportIfStalled(tx, payout, transfer);
  await scheduleCheck(tx, transfer, news.outcome !== "unknown");
}

/** A transfer can wait days to leave. If its nurse has since been held or has changed her IBAN, it fails, to be sent again. */
export async function stopIfOutdated(
  tx: Tx,
  { payout, transfer }: { payout: Payout; transfer: Transfer },
): Promise<boolean> {
  const accounts = nurseBankAccounts;
  const [current] = await tx.db
    .select({ id: accounts.id })
    .from(accounts)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, accounts.nurseId))
    .where(
      and(
        eq(accounts.id, payout.bankAccountId),
        accounts.isPrimary,
        accounts.isVerified,
        not(nurseProfiles.arePayoutsHeld),
        notExists(
          tx.db
            .select()
            .from(strayTransfers)
            .where(and(eq(strayTransfers.nurseId, payout.nurseId), isOpenStray)),
        ),
      ),
    );
  if (current || transfer.status !== "queued") return false;
  await recordTransferNews(tx, transfer.id, { outcome: "failed", reason: "held" });
  return true;
}
