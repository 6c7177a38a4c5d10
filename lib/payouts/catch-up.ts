import { and, eq, inArray, isNotNull, lte, not, or } from "drizzle-orm";
import { nurseBankAccounts, nursePayoutBatches, nursePayouts, payoutTransfers, strayTransfers } from "@/db/schema";
import type { CatchUpNotes } from "@/lib/platform/catch-up-notes";
import type { SystemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { isHeld } from "@/lib/platform/outages";
import { updateRow } from "@/lib/platform/save-row";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, transact } from "@/lib/platform/transaction";
import {
  inquireTransfer,
  isAlive,
  type ListedTransfer,
  listTransfers,
  TRANSFER_PROVIDER,
} from "@/lib/providers/jibit-transfers";
import { lockPayouts } from "./draft-batch";
import { adoptTransfer, isOver, lookAtFailed } from "./failed-attempts";
import { failedPayoutsOf, hasPayoutAccount, recordPaidVisits, unpaidVisitsOf } from "./mark-paid";
import { lockTransfer, type Transfer } from "./payouts";
import { debtsByNurse, type PlannedPayout, planFor } from "./plan";
import { recordTransferNews, stopIfOutdated, WATCH_DAYS } from "./record-transfer";
import { reportStray, selectOpenStrays } from "./strays";

const JIBIT = "Jibit";
/** Transfers that somebody made by hand in Jibit's panel were never in the books. */
const OUR_ID = /^TR-[A-Z0-9]+$/;

const isUnsent = inArray(payoutTransfers.status, ["queued", "sending"]);

/** What was waiting to leave when the backup was made may have gone by bank file since. */
export async function stopUnsentBatches(tx: Tx, since: Date): Promise<void> {
  const { id, isSentByBank } = nursePayoutBatches;
  const batches = await tx.db
    .selectDistinct({ id })
    .from(payoutTransfers)
    .innerJoin(nursePayouts, eq(nursePayouts.id, payoutTransfers.payoutId))
    .innerJoin(nursePayoutBatches, eq(id, nursePayouts.batchId))
    .where(and(isUnsent, lte(payoutTransfers.createdAt, since), not(isSentByBank)));
  for (const batch of batches) await updateRow(tx, nursePayoutBatches, eq(id, batch.id), { isSentByBank: true });
}

/** Whether Jibit answered. */
async function askAfter(ctx: SystemContext, known: Transfer, notes: CatchUpNotes): Promise<boolean> {
  if (isOver(known)) return (await lookAtFailed(ctx, known)) !== "unknown";
  const news = await inquireTransfer(ctx, known.code);
  if (news.outcome === "unknown") return false;

  await transact(ctx, async (tx) => {
    const { transfer } = await lockTransfer(tx, eq(payoutTransfers.id, known.id));
    if (news.outcome === "not_found") {
      // After the hold, a worker may be sending it at this moment.
      if (transfer.status === "sending" && (await isHeld(tx))) await move(tx, payoutTransfers, transfer, "queued");
      return;
    }
    if (transfer.status === "queued") await move(tx, payoutTransfers, transfer, "sending", { sentAt: tx.now });
    await recordTransferNews(tx, transfer.id, news);
    if (news.outcome !== transfer.status)
      notes.recorded.push(`Transfer ${transfer.code}: ${news.outcome.replace("_", " ")}.`);
  });
  return true;
}

/** The visits that a batch approved at that moment would have paid, if they come to exactly this transfer. */
async function planThatFits(tx: Tx, nurseId: number, { sentAt, amountIrr }: ListedTransfer) {
  if (!(await hasPayoutAccount(tx, nurseId))) return undefined;
  const due = (await unpaidVisitsOf(tx, nurseId)).filter((visit) => Number(visit.payoutEligibleAt) <= Number(sentAt));
  const debtIrr = (await debtsByNurse(tx, nurseId)).get(nurseId);
  const plan = planFor(
    nurseId,
    due.filter(({ hold }) => !hold),
    debtIrr,
  );
  return plan.netIrr === amountIrr ? plan : undefined;
}

function queuedFor(tx: Tx, nurseId: number) {
  const { id, amountIrr, status, payoutId } = payoutTransfers;
  return tx.db
    .select({ id, amountIrr })
    .from(payoutTransfers)
    .innerJoin(nursePayouts, eq(nursePayouts.id, payoutId))
    .where(and(eq(nursePayouts.nurseId, nurseId), eq(status, "queued")));
}

/** At most one transfer for each nurse, since a batch pays her once. */
async function adoptRound(tx: Tx, round: Map<number, ListedTransfer>, notes: CatchUpNotes): Promise<void> {
  await lockPayouts(tx);
  const plans: PlannedPayout[] = [];
  const adopt = async (payout: typeof nursePayouts.$inferSelect) => {
    const transfer = round.get(payout.nurseId);
    if (!transfer) return;
    await adoptTransfer(tx, payout, { code: transfer.id, providerCode: TRANSFER_PROVIDER }, transfer.standing);
    notes.recorded.push(`Transfer ${transfer.id} paid ${payout.code}.`);
  };

  for (const [nurseId, transfer] of round) {
    const { id: code, amountIrr, sentAt } = transfer;
    const failed = await failedPayoutsOf(tx, nurseId).for("no key update");
    const queued = await queuedFor(tx, nurseId);
    // It may be a second attempt at the one that still looks unsent, or other pay of the same amount.
    const isAmbiguous = queued.some((unsent) => unsent.amountIrr === amountIrr);
    const retried = !isAmbiguous && failed.find(({ netAmountIrr }) => netAmountIrr === amountIrr);
    const plan = !isAmbiguous && !retried && (await planThatFits(tx, nurseId, transfer));
    if (retried) await adopt(retried);
    else if (plan) plans.push(plan);
    else {
      await reportStray(tx, { code, nurseId, amountIrr, sentAt });
      for (const { id } of queued) await stopIfOutdated(tx, await lockTransfer(tx, eq(payoutTransfers.id, id)));
    }
  }
  if (plans.length > 0) await recordPaidVisits(tx, plans, adopt);
}

async function adoptLater(ctx: SystemContext, listed: ListedTransfer[], notes: CatchUpNotes): Promise<void> {
  const rounds: Map<number, ListedTransfer>[] = [];
  for (const transfer of listed.toSorted((a, b) => Number(a.sentAt) - Number(b.sentAt))) {
    const { id: code, iban, amountIrr, sentAt, standing } = transfer;
    if (!OUR_ID.test(code)) continue;
    if (await ctx.db.$count(payoutTransfers, eq(payoutTransfers.code, code))) continue;
    if (await ctx.db.$count(strayTransfers, eq(strayTransfers.code, code))) continue;
    if (!isAlive(standing)) {
      notes.toDecide.push(
        `Transfer ${code} failed, and the books do not have it. Do not retry it in Jibit's panel, and run this again before each batch for ${WATCH_DAYS} days.`,
      );
      continue;
    }

    const [account] = await ctx.db
      .select({ nurseId: nurseBankAccounts.nurseId })
      .from(nurseBankAccounts)
      .where(eq(nurseBankAccounts.ibanHash, keyedHash("iban", iban)));
    if (!account) {
      await transact(ctx, (tx) => reportStray(tx, { code, nurseId: null, amountIrr, sentAt }));
      continue;
    }
    const round = rounds.find((candidate) => !candidate.has(account.nurseId));
    if (round) round.set(account.nurseId, transfer);
    else rounds.push(new Map([[account.nurseId, transfer]]));
  }
  for (const round of rounds) await transact(ctx, (tx) => adoptRound(tx, round, notes));
}

async function noteWhatIsLeft(ctx: SystemContext, notes: CatchUpNotes): Promise<void> {
  for (const { code, amountIrr, nurse } of await selectOpenStrays(ctx)) {
    const whose = nurse ? `nurse ${nurse}` : "an account that the backup does not know";
    notes.toDecide.push(
      `Transfer ${code} sent ${amountIrr} rials to ${whose}. Say what it paid, under /admin/payouts.`,
    );
  }
  const { status } = payoutTransfers;
  const batches = await ctx.db
    .selectDistinct({ code: nursePayoutBatches.code })
    .from(payoutTransfers)
    .innerJoin(nursePayouts, eq(nursePayouts.id, payoutTransfers.payoutId))
    .innerJoin(nursePayoutBatches, eq(nursePayoutBatches.id, nursePayouts.batchId))
    .where(or(eq(status, "exported"), and(nursePayoutBatches.isSentByBank, isUnsent)));
  for (const { code } of batches)
    notes.toDecide.push(
      `Batch ${code} is stopped. Look for its open transfers in the bank's statement and Jibit's panel before sending any.`,
    );
}

/** Asks Jibit about every transfer that could still change, and for those that the backup never heard of. Sends nothing. */
export async function catchUpOnTransfers(ctx: SystemContext, since: Date, notes: CatchUpNotes): Promise<void> {
  const { providerCode, nextCheckAt, createdAt, id } = payoutTransfers;
  const watched = await ctx.db
    .select()
    .from(payoutTransfers)
    .where(and(eq(providerCode, TRANSFER_PROVIDER), isNotNull(nextCheckAt), lte(createdAt, since)))
    .orderBy(id);
  const isAnswered = await notes.askEach(JIBIT, "its transfers", watched, (transfer) => askAfter(ctx, transfer, notes));
  // Without those answers a transfer that was sent again could be taken for new pay.
  const listed = isAnswered ? await listTransfers(ctx, since) : null;
  if (listed) await adoptLater(ctx, listed, notes);
  else notes.unanswered.push(`${JIBIT} did not list the transfers made since the backup.`);
  await transact(ctx, (tx) => stopUnsentBatches(tx, since));
  await noteWhatIsLeft(ctx, notes);
}
