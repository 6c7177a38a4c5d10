import { asc, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, nursePayoutBatches, nursePayoutBookingLinks, nursePayouts } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { sendAfterCommit } from "./advance-transfer";
import { netClawbacks } from "./clawbacks";
import { lockPayouts } from "./draft-batch";
import { isDue } from "./payable";
import { completeBatchIfPaid, destinationOf, type Payout, queueTransfer } from "./payouts";
import { type PlannedPayout, planPayouts } from "./plan";

async function createPayout(tx: Tx, batchId: number, plan: PlannedPayout): Promise<Payout> {
  const { nurseId, visits } = plan;
  const payout = only(
    await tx.db
      .insert(nursePayouts)
      .values({
        code: newCode("payout"),
        batchId,
        nurseId,
        ...(await destinationOf(tx, nurseId)),
        grossEarningsIrr: plan.grossIrr,
        clawbackAppliedIrr: plan.clawbackIrr,
        netAmountIrr: plan.netIrr,
        bookingCount: new Set(visits.map((visit) => visit.bookingId)).size,
        // Debts can take all of it, and then there is nothing to send.
        ...(plan.netIrr > 0n ? { status: "processing" } : { status: "paid", paidAt: tx.now }),
        ...stamps(tx),
      })
      .returning(),
  );
  await tx.db.insert(nursePayoutBookingLinks).values(
    visits.map(({ id, bookingId, owedIrr }) => ({
      payoutId: payout.id,
      nurseId,
      bookingId,
      bookingSessionId: id,
      amountIrr: owedIrr,
    })),
  );
  if (plan.clawbackIrr > 0n) await netClawbacks(tx, payout, plan.clawbackIrr);
  await audit(tx, nursePayouts, payout.id, "created", { netAmountIrr: String(plan.netIrr) });
  return payout;
}

/** Works out who is payable once more, and goes ahead only if that comes to the total that finance saw. */
export async function approveBatch(ctx: StaffContext, input: { code: string; shownTotalIrr: bigint }): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    await lockPayouts(tx);
    const batch = found(await tx.db.select().from(nursePayoutBatches).where(eq(nursePayoutBatches.code, input.code)));
    if (batch.status !== "draft") throw new AppError("state_changed");

    // Lock first and read after, so that a refund deciding one of these visits is either seen or made to wait.
    const { id } = bookingSessions;
    await tx.db.select({ id }).from(bookingSessions).where(isDue(tx)).orderBy(asc(id)).for("no key update");
    const { payouts, totalIrr } = await planPayouts(tx);
    if (totalIrr !== input.shownTotalIrr) {
      throw new AppError("batch_total_changed", {
        shown: Number(input.shownTotalIrr / 10n),
        now: Number(totalIrr / 10n),
        difference: Math.abs(Number((totalIrr - input.shownTotalIrr) / 10n)),
      });
    }
    if (payouts.length === 0) throw new AppError("nothing_to_pay");

    const transferIds: number[] = [];
    for (const plan of payouts) {
      const payout = await createPayout(tx, batch.id, plan);
      if (payout.status === "processing") transferIds.push(await queueTransfer(tx, payout));
    }
    await move(tx, nursePayoutBatches, batch, "approved", {
      totalAmount: totalIrr,
      payoutCount: payouts.length,
      periodEnd: tx.now,
      approvedByAdminId: tx.actor.userId,
    });
    await completeBatchIfPaid(tx, batch.id);
    sendAfterCommit(tx, transferIds);
  });
}
