import { asc, eq, sql } from "drizzle-orm";
import { asRecords } from "@/db/records";
import { bookingSessions, nursePayoutBatches, nursePayoutBookingLinks, nursePayouts } from "@/db/schema";
import { auditEach } from "@/lib/platform/audit";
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
import { completeBatchIfPaid, destinationsOf, type Payout, queueTransfers } from "./payouts";
import { type PlannedPayout, planPayouts } from "./plan";

/** Payouts written by one statement. */
const CHUNK = 250;

async function createPayouts(tx: Tx, batchId: number, plans: PlannedPayout[]): Promise<Payout[]> {
  const destinationOf = await destinationsOf(
    tx,
    plans.map(({ nurseId }) => nurseId),
  );
  const payouts = await tx.db
    .insert(nursePayouts)
    .values(
      plans.map(({ nurseId, visits, grossIrr, clawbackIrr, netIrr }) => ({
        code: newCode("payout"),
        batchId,
        ...destinationOf(nurseId),
        grossEarningsIrr: grossIrr,
        clawbackAppliedIrr: clawbackIrr,
        netAmountIrr: netIrr,
        bookingCount: new Set(visits.map((visit) => visit.bookingId)).size,
        // Debts can take all of it, and then there is nothing to send.
        ...(netIrr > 0n ? { status: "processing" as const } : { status: "paid" as const, paidAt: tx.now }),
        ...stamps(tx),
      })),
    )
    .returning();

  const payoutIds = new Map(payouts.map(({ nurseId, id }) => [nurseId, id]));
  const links = plans.flatMap(({ nurseId, visits }) =>
    visits.map(({ id, bookingId, owedIrr }) => ({
      payout: payoutIds.get(nurseId),
      nurse: nurseId,
      booking: bookingId,
      visit: id,
      amount: owedIrr,
    })),
  );
  await tx.db.execute(sql`
    insert into ${nursePayoutBookingLinks} (payout_id, nurse_id, booking_id, booking_session_id, amount_irr)
    select * from ${asRecords(links, "payout bigint, nurse bigint, booking bigint, visit bigint, amount bigint")}`);
  for (const payout of payouts)
    if (payout.clawbackAppliedIrr > 0n) await netClawbacks(tx, payout, payout.clawbackAppliedIrr);
  await auditEach(
    tx,
    nursePayouts,
    "created",
    payouts.map(({ id, netAmountIrr }) => [id, { netAmountIrr: String(netAmountIrr) }]),
  );
  return payouts;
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
    for (let first = 0; first < payouts.length; first += CHUNK) {
      const made = await createPayouts(tx, batch.id, payouts.slice(first, first + CHUNK));
      transferIds.push(
        ...(await queueTransfers(
          tx,
          made.filter(({ status }) => status === "processing"),
        )),
      );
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
