import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { nurseVerifications, verificationSteps, verificationStepTypes } from "@/db/schema";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { notify } from "@/lib/notifications/notify";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";

type Verification = typeof nurseVerifications.$inferSelect;

/** Locks the nurse, and makes her verification record the first time that it is needed. */
export async function lockVerification(tx: Tx, nurseId: number): Promise<Verification> {
  await lockNurse(tx, nurseId);
  const [existing] = await tx.db.select().from(nurseVerifications).where(eq(nurseVerifications.nurseId, nurseId));
  return (
    existing ??
    only(
      await tx.db
        .insert(nurseVerifications)
        .values({ nurseId, status: "not_started", ...stamps(tx) })
        .returning(),
    )
  );
}

async function statusFromSteps(tx: Tx, verification: Verification) {
  const [types, steps] = [verificationStepTypes, verificationSteps];
  const required = await tx.db
    .select({ status: steps.status })
    .from(types)
    .leftJoin(steps, and(eq(steps.stepTypeId, types.id), eq(steps.nurseVerificationId, verification.id)))
    .where(and(types.isActive, eq(types.gates, "booking")));
  const statuses = required.map(({ status }) => status ?? "pending");

  if (statuses.includes("failed")) return "rejected";
  if (statuses.includes("pending")) return "pending";
  return statuses.every((status) => status === "passed") ? "approved" : "in_review";
}

const DATED_BY = { approved: "approvedAt", rejected: "rejectedAt", in_review: "submittedAt" } as const;

/** Decides a nurse's standing from her steps. Nothing else sets `is_verified`, and a suspension outranks it. */
export async function rollUp(tx: Tx, nurseId: number): Promise<void> {
  let verification = await lockVerification(tx, nurseId);
  if (verification.status === "not_started") verification = await move(tx, nurseVerifications, verification, "pending");

  const status = verification.status === "suspended" ? "suspended" : await statusFromSteps(tx, verification);
  if (status !== "suspended" && status !== verification.status) {
    await move(
      tx,
      nurseVerifications,
      verification,
      status,
      status === "pending" ? {} : { [DATED_BY[status]]: tx.now },
    );
    if (status === "approved") await notify(tx, { nurseId }, "verification_approved", "");
  }
  // Even with no change of standing: a step can open or close one category.
  await changeNurse(tx, nurseId, { isVerified: status === "approved" });
}

export async function markSuspended(tx: Tx, nurseId: number, internalNotes: string): Promise<void> {
  await move(tx, nurseVerifications, await lockVerification(tx, nurseId), "suspended", {
    suspendedAt: tx.now,
    internalNotes,
  });
  await rollUp(tx, nurseId);
}

/** She comes back as whatever her steps make her now: a credential may have run out meanwhile. */
export async function liftSuspension(tx: Tx, nurseId: number): Promise<void> {
  const verification = await lockVerification(tx, nurseId);
  if (verification.status !== "suspended") throw new AppError("state_changed");
  await move(tx, nurseVerifications, verification, "pending", { suspendedAt: null });
  await rollUp(tx, nurseId);
}

export async function isSuspended(ctx: Context, nurseId: number): Promise<boolean> {
  return (
    (await ctx.db.$count(
      nurseVerifications,
      and(eq(nurseVerifications.nurseId, nurseId), eq(nurseVerifications.status, "suspended")),
    )) > 0
  );
}
