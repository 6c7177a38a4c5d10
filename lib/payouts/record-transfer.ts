import { addMinutes, differenceInDays, differenceInMinutes } from "date-fns";
import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { nursePayoutBatches, nursePayouts, payoutTransfers } from "@/db/schema";
import { BANK } from "@/lib/ledger/accounts";
import { post } from "@/lib/ledger/post";
import { transferConfirmed, transferFee, transferReturned } from "@/lib/ledger/postings";
import { notify } from "@/lib/notifications/notify";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import type { Transferred, TransferStanding } from "@/lib/providers/jibit-transfers";
import { raiseAlert, raiseAlertOnce, withdrawAlert } from "@/lib/support/alerts";
import { completeBatchIfPaid, lockTransfer, type Payout, type Transfer } from "./payouts";

export type TransferNews = TransferStanding | { outcome: "unknown" } | { outcome: "wallet_short"; wasUnsent: boolean };

/** A bank can send a transfer back after reporting it done. How late is undocumented. */
const WATCH_FOR_RETURN_DAYS = 14;

async function scheduleCheck(tx: Tx, transfer: Transfer): Promise<void> {
  const { transferredAt, createdAt } = transfer;
  if (transfer.providerCode === BANK) return;
  const isSafe = transferredAt && differenceInDays(tx.now, transferredAt) >= WATCH_FOR_RETURN_DAYS;
  // While it is under way, wait as long again as it has taken so far, up to half an hour.
  const minutes = transferredAt ? 24 * 60 : Math.min(Math.max(differenceInMinutes(tx.now, createdAt), 1), 30);
  const nextCheckAt = isSafe ? null : addMinutes(tx.now, minutes);

  await tx.db.update(payoutTransfers).set({ nextCheckAt }).where(eq(payoutTransfers.id, transfer.id));
  if (nextCheckAt) wakeAt(tx, "transfer-check", transfer.id, nextCheckAt);
}

async function confirm(tx: Tx, payout: Payout, transfer: Transfer, { bankReference, feeIrr }: Transferred) {
  const confirmed = await move(tx, payoutTransfers, transfer, "transferred", {
    bankReference,
    feeIrr,
    transferredAt: tx.now,
  });
  await move(tx, nursePayouts, payout, "paid", {
    transferReference: bankReference,
    paidAt: tx.now,
    failureReason: null,
  });
  await post(tx, transferConfirmed(transfer, payout.nurseId));
  await post(tx, transferFee(transfer, feeIrr));
  await notify(tx, { nurseId: payout.nurseId }, "payout_paid", payout.code);
  await completeBatchIfPaid(tx, payout.batchId);
  await scheduleCheck(tx, confirmed);
}

/** The money stays owed to the nurse, or becomes owed again, until finance sends a new attempt. */
async function fail(tx: Tx, payout: Payout, transfer: Transfer, failureReason: string) {
  const wasPaid = transfer.status === "transferred";
  await move(tx, payoutTransfers, transfer, wasPaid ? "returned" : "failed", { failureReason, nextCheckAt: null });
  await move(tx, nursePayouts, payout, "failed", { failureReason, paidAt: null, transferReference: null });
  if (wasPaid) await post(tx, transferReturned(transfer, payout.nurseId));
  await notify(tx, { nurseId: payout.nurseId }, "payout_failed", payout.code);
  const evidence = { code: payout.code, amountIrr: String(transfer.amountIrr) };
  await raiseAlert(tx, { type: "payout_failed", about: [nursePayouts, payout.id], evidence });
}

/** Jibit should take a transfer at once; the bank may need until the cycle after a holiday. */
const STALLED_MINUTES = { queued: 60, sending: 60, accepted: 48 * 60 };

async function reportIfStalled(tx: Tx, payout: Payout, { id, status, createdAt, amountIrr }: Transfer) {
  const isUnderWay = status === "queued" || status === "sending" || status === "accepted";
  if (!isUnderWay || differenceInMinutes(tx.now, createdAt) < STALLED_MINUTES[status]) return;
  await raiseAlertOnce(tx, {
    type: "payout_stalled",
    about: [payoutTransfers, id],
    evidence: { code: payout.code, amountIrr: String(amountIrr) },
  });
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

  if (news.outcome === "failed" || news.outcome === "transferred")
    await withdrawAlert(tx, "payout_stalled", [payoutTransfers, transfer.id]);
  if (news.outcome === "failed") return fail(tx, payout, transfer, news.reason);
  if (news.outcome === "transferred" && transfer.status !== "transferred") return confirm(tx, payout, transfer, news);
  if (news.outcome === "wallet_short" && news.wasUnsent && transfer.status === "sending")
    await move(tx, payoutTransfers, transfer, "queued");
  if (news.outcome === "wallet_short") await reportShortWallet(tx, payout.batchId);
  else if (news.outcome === "in_progress" && transfer.status === "sending")
    await move(tx, payoutTransfers, transfer, "accepted");
  else await reportIfStalled(tx, payout, transfer);
  await scheduleCheck(tx, transfer);
}
