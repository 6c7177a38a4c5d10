import { and, asc, desc, eq, ne } from "drizzle-orm";
import { only } from "@/db/client";
import { bookings, clawbackRecoveries, fullName, nurseClawbacks, nurseProfiles, users } from "@/db/schema";
import { refuseErasedNurse } from "@/lib/identity/nurse-profile";
import { post } from "@/lib/ledger/post";
import { clawbackRecovered, penalty, writeOff } from "@/lib/ledger/postings";
import { smallerOf } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { transactOnce } from "@/lib/platform/submissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { hasWorkedOn } from "@/lib/support/clinical-access";
import { lockPayouts } from "./draft-batch";

type Debt = Pick<typeof nurseClawbacks.$inferInsert, "kind" | "amountIrr" | "refundId" | "originalPayoutId" | "reason">;

/** A debt that the nurse's next payouts will net. The caller posts it. */
export async function openClawback(tx: Tx, booking: { id: number; code: string; nurseId: number }, debt: Debt) {
  const { id: bookingId, nurseId } = booking;
  const clawback = only(
    await tx.db
      .insert(nurseClawbacks)
      .values({
        ...debt,
        code: newCode("clawback"),
        bookingId,
        nurseId,
        recoveredIrr: 0n,
        status: "pending",
        ...stamps(tx),
      })
      .returning(),
  );
  await audit(tx, nurseClawbacks, clawback.id, "created", { amountIrr: String(debt.amountIrr) });
  await notify(tx, { nurseId }, debt.kind === "penalty" ? "penalty_set" : "clawback_opened", booking.code);
  return clawback;
}

export async function imposePenalty(
  ctx: StaffContext,
  input: { submissionKey: string; bookingCode: string; nurse?: string; amountIrr: bigint; reason?: string },
): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  const { bookingCode, amountIrr, reason } = input;
  await transactOnce(ctx, input, async (tx) => {
    await lockPayouts(tx);
    const { id, code } = bookings;
    const isTheNurse = input.nurse ? eq(nurseProfiles.code, input.nurse) : eq(nurseProfiles.id, bookings.nurseId);
    const booking = found(
      await tx.db
        .select({ id, code, nurseId: nurseProfiles.id })
        .from(bookings)
        .innerJoin(nurseProfiles, and(isTheNurse, hasWorkedOn(nurseProfiles.id)))
        .where(eq(code, bookingCode)),
    );
    await refuseErasedNurse(tx, booking.nurseId);
    await post(tx, penalty(await openClawback(tx, booking, { kind: "penalty", amountIrr, reason })));
  });
}

/** Gives up what is left of a debt. What has been netted stays netted. */
export async function writeOffClawback(ctx: StaffContext, input: { code: string; reason: string }): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    await lockPayouts(tx);
    const clawback = found(await tx.db.select().from(nurseClawbacks).where(eq(nurseClawbacks.code, input.code)));
    await move(tx, nurseClawbacks, clawback, "written_off", { writeOffReason: input.reason, resolvedAt: tx.now });
    await post(tx, writeOff(clawback));
    await notify(tx, { nurseId: clawback.nurseId }, "debt_written_off", clawback.code);
  });
}

/** Pending ones oldest first, as they are netted; the others latest first. */
export function listClawbacks(ctx: StaffContext, view: "pending" | "closed", page: number) {
  requirePermission(ctx, "manage_payouts");
  const { id, code, kind, status, amountIrr, recoveredIrr, reason, writeOffReason, createdAt } = nurseClawbacks;
  const named = { nurseCode: nurseProfiles.code, nurseName: fullName, bookingCode: bookings.code };
  const rows = ctx.db
    .select({ code, kind, status, amountIrr, recoveredIrr, reason, writeOffReason, createdAt, ...named })
    .from(nurseClawbacks)
    .innerJoin(bookings, eq(bookings.id, nurseClawbacks.bookingId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nurseClawbacks.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where((view === "pending" ? eq : ne)(status, "pending"))
    .orderBy((view === "pending" ? asc : desc)(id));
  return pageOf(rows, page);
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
