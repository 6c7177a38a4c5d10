import { and, eq, inArray, isNotNull, lte, or } from "drizzle-orm";
import { nurseBankAccounts, nursePayoutBatches, nursePayouts, payoutTransfers, strayTransfers } from "@/db/schema";
import type { CatchUpNotes } from "@/lib/platform/catch-up-notes";
import type { SystemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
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
import { recordTransferNews } from "./record-transfer";
import { reportStray, selectOpenStrays } from "./strays";

const JIBIT = "Jibit";
/** Transfers that somebody made by hand in Jibit's panel were never in the books. */
const OUR_ID = /^TR-[A-Z0-9]+$/;

/** Whether Jibit answered. One that it does not know may have gone by bank file since, so its batch stops sending. */
async function askAfter(ctx: SystemContext, known: Transfer, notes: CatchUpNotes): Promise<boolean> {
  if (isOver(known)) return (await lookAtFailed(ctx, known)) !== "unknown";
  const news = await inquireTransfer(ctx, known.code);
  if (news.outcome === "unknown") return false;

  await transact(ctx, async (tx) => {
    const { payout, transfer } = await lockTransfer(tx, eq(payoutTransfers.id, known.id));
    if (news.outcome === "not_found") {
      if (transfer.status !== "queued" && transfer.status !== "sending") return;
      return void (await updateRow(tx, nursePayoutBatches, eq(nursePayoutBatches.id, payout.batchId), {
        isSentByBank: true,
      }));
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
    const retried = failed.find(({ netAmountIrr }) => netAmountIrr === amountIrr);
    const plan = retried ? undefined : await planThatFits(tx, nurseId, transfer);
    if (retried) await adopt(retried);
    else if (plan) plans.push(plan);
    else await reportStray(tx, { code, nurseId, amountIrr, sentAt });
  }
  if (plans.length > 0) await recordPaidVisits(tx, plans, adopt);
}

async function adoptLater(ctx: SystemContext, listed: ListedTransfer[], notes: CatchUpNotes): Promise<void> {
  const rounds: Map<number, ListedTransfer>[] = [];
  for (const transfer of listed.toSorted((a, b) => Number(a.sentAt) - Number(b.sentAt))) {
    const { id: code, iban, amountIrr, sentAt, standing } = transfer;
    if (!OUR_ID.test(code) || !isAlive(standing)) continue;
    if (await ctx.db.$count(payoutTransfers, eq(payoutTransfers.code, code))) continue;
    if (await ctx.db.$count(strayTransfers, eq(strayTransfers.code, code))) continue;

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
    .where(or(eq(status, "exported"), and(nursePayoutBatches.isSentByBank, inArray(status, ["queued", "sending"]))));
  for (const { code } of batches)
    notes.toDecide.push(
      `Batch ${code} is stopped. Look for its open transfers in the bank's statement before sending any.`,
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
  await noteWhatIsLeft(ctx, notes);
}
