import { and, eq, isNotNull } from "drizzle-orm";
import { bookingSessions, nursePayoutBatches, nursePayoutBookingLinks, nursePayouts } from "@/db/schema";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { refuseUntilCaughtUp } from "@/lib/platform/outages";
import { requirePermission } from "@/lib/platform/permissions";
import { transactOnce } from "@/lib/platform/submissions";
import { withdrawAlert } from "@/lib/support/alerts";
import { sendAfterCommit } from "./advance-transfer";
import { netClawbacks } from "./clawbacks";
import { lockPayouts } from "./draft-batch";
import { lookAtEarlierAttempts } from "./failed-attempts";
import { holdReason } from "./payable";
import { completeBatchIfPaid, destinationsOf, lockBatch, queueTransfers } from "./payouts";
import { refuseWhileStrayIsNameless } from "./strays";

/** Sends a failed payout again as a new attempt: to her account as it is now, less any newer debt, unless held. */
export async function retryPayout(ctx: StaffContext, input: { code: string; submissionKey: string }): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  await refuseUntilCaughtUp(ctx);
  // Asked here too, because the new attempt may go by bank file. If Jibit is cut off, that is the only way left.
  const { id, status } = found(await ctx.db.select().from(nursePayouts).where(eq(nursePayouts.code, input.code)));
  if (status === "failed" && (await lookAtEarlierAttempts(ctx, id)) === "alive") throw new AppError("payout_came_back");

  await transactOnce(ctx, input, async (tx) => {
    await lockPayouts(tx);
    await refuseWhileStrayIsNameless(tx);
    const payout = found(
      await tx.db.select().from(nursePayouts).where(eq(nursePayouts.code, input.code)).for("no key update"),
    );
    if (payout.status !== "failed") throw new AppError("state_changed");

    const links = nursePayoutBookingLinks;
    const held = await tx.db
      .select({ id: links.id })
      .from(links)
      .innerJoin(bookingSessions, eq(bookingSessions.id, links.bookingSessionId))
      .where(and(eq(links.payoutId, payout.id), isNotNull(holdReason)));
    if (held.length > 0) throw new AppError("payout_is_held");

    const nettedIrr = await netClawbacks(tx, payout, payout.netAmountIrr);
    const netAmountIrr = payout.netAmountIrr - nettedIrr;
    const isNettedAway = netAmountIrr === 0n;
    const retried = await move(tx, nursePayouts, payout, isNettedAway ? "paid" : "processing", {
      ...(await destinationsOf(tx, [payout.nurseId]))(payout.nurseId),
      clawbackAppliedIrr: payout.clawbackAppliedIrr + nettedIrr,
      netAmountIrr,
      paidAt: isNettedAway ? tx.now : null,
    });

    const batch = await lockBatch(tx, payout.batchId);
    await tx.db
      .update(nursePayoutBatches)
      .set({ totalAmount: batch.totalAmount - nettedIrr, updatedAt: tx.now })
      .where(eq(nursePayoutBatches.id, batch.id));
    await withdrawAlert(tx, "payout_failed", [nursePayouts, payout.id]);

    if (isNettedAway) await completeBatchIfPaid(tx, batch.id);
    else sendAfterCommit(tx, await queueTransfers(tx, [retried]));
  });
}
