import { and, asc, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookings, clawbackRecoveries, nurseClawbacks } from "@/db/schema";
import { post } from "@/lib/ledger/post";
import { clawbackRecovered, penalty } from "@/lib/ledger/postings";
import { smallerOf } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { lockPayouts } from "./draft-batch";

type Debt = Pick<typeof nurseClawbacks.$inferInsert, "kind" | "amountIrr" | "refundId" | "originalPayoutId" | "reason">;

/** A debt that the nurse's next payouts will net. The caller posts it. */
export async function openClawback(tx: Tx, booking: { id: number; code: string; nurseId: number }, debt: Debt) {
  const { id: bookingId, nurseId } = booking;
  const clawback = only(
    await tx.db
      .insert(nurseClawbacks)
      .values({ ...debt, bookingId, nurseId, recoveredIrr: 0n, status: "pending", ...stamps(tx) })
      .returning(),
  );
  await audit(tx, nurseClawbacks, clawback.id, "created", { amountIrr: String(debt.amountIrr) });
  await notify(tx, { nurseId }, debt.kind === "penalty" ? "penalty_set" : "clawback_opened", booking.code);
  return clawback;
}

export async function imposePenalty(
  ctx: StaffContext,
  input: { bookingCode: string; amountIrr: bigint; reason?: string },
): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  const { bookingCode, ...debt } = input;
  await transact(ctx, async (tx) => {
    await lockPayouts(tx);
    const booking = found(await tx.db.select().from(bookings).where(eq(bookings.code, bookingCode)));
    await post(tx, penalty(await openClawback(tx, booking, { kind: "penalty", ...debt })));
  });
}

/** Nets the nurse's debts against a payout, oldest first and never more than `upToIrr`. Returns what it netted. */
export async function netClawbacks(tx: Tx, payout: { id: number; nurseId: number }, upToIrr: bigint): Promise<bigint> {
  const pending = await tx.db
    .select()
    .from(nurseClawbacks)
    .where(and(eq(nurseClawbacks.nurseId, payout.nurseId), eq(nurseClawbacks.status, "pending")))
    .orderBy(asc(nurseClawbacks.id))
    .for("no key update");

  let nettedIrr = 0n;
  for (const clawback of pending) {
    const amountIrr = smallerOf(clawback.amountIrr - clawback.recoveredIrr, upToIrr - nettedIrr);
    if (amountIrr === 0n) break;
    nettedIrr += amountIrr;

    const recovery = { clawbackId: clawback.id, payoutId: payout.id, amountIrr, createdAt: tx.now };
    await post(
      tx,
      clawbackRecovered(only(await tx.db.insert(clawbackRecoveries).values(recovery).returning()), payout.nurseId),
    );

    const recoveredIrr = clawback.recoveredIrr + amountIrr;
    await tx.db
      .update(nurseClawbacks)
      .set({ recoveredIrr, updatedAt: tx.now })
      .where(eq(nurseClawbacks.id, clawback.id));
    await audit(tx, nurseClawbacks, clawback.id, "netted", { amountIrr: String(amountIrr) });
    if (recoveredIrr === clawback.amountIrr) {
      await move(tx, nurseClawbacks, clawback, "recovered", { recoveredInPayoutId: payout.id, resolvedAt: tx.now });
    }
  }
  return nettedIrr;
}
