import { and, eq, inArray } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, supportAlerts } from "@/db/schema";
import { amendVisit, type BookedVisit, lockVisit, openDisputeWindow, type Visit } from "@/lib/booking/sessions";
import { refuseErasedNurse } from "@/lib/identity/nurse-profile";
import { post } from "@/lib/ledger/post";
import { madeGood } from "@/lib/ledger/postings";
import { notify } from "@/lib/notifications/notify";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { LOST_PAY } from "@/lib/support/alert-types";
import { closeVisitAlerts } from "@/lib/support/visit-alerts";
import { isPaidOut, owedIrr } from "./payable";

/** All that approved refunds have taken of a visit's pay. */
export async function refundedPayIrr(ctx: Context, visit: Visit): Promise<bigint> {
  const owed = only(await ctx.db.select({ owedIrr }).from(bookingSessions).where(eq(bookingSessions.id, visit.id)));
  return visit.visitPayoutAmount - owed.owedIrr;
}

/** What an open alert asks finance to pay for a visit. */
async function askedIrr(ctx: Context, visit: Visit): Promise<bigint> {
  const { type, evidenceJson: evidence, heldSessionId, status } = supportAlerts;
  const [alert] = await ctx.db
    .select({ type, evidence })
    .from(supportAlerts)
    .where(and(eq(heldSessionId, visit.id), eq(status, "open"), inArray(type, LOST_PAY)));
  if (alert?.type !== "made_visit_refunded") return BigInt(alert?.evidence.amountIrr ?? 0);
  return visit.status === "completed" ? refundedPayIrr(ctx, visit) : 0n;
}

/** Pays her for a visit out of the platform's own pocket. A visit is made good once at most. */
export async function makeGood(tx: Tx, booked: BookedVisit, madeGoodIrr: bigint): Promise<void> {
  const { visit } = booked;
  await amendVisit(tx, booked, { madeGoodIrr, ...(!visit.payoutEligibleAt && openDisputeWindow(tx, booked)) });
  await post(tx, madeGood(visit, madeGoodIrr));
  await notify(tx, { nurseId: visit.nurseId }, "visit_made_good", visit.code);
}

export async function makeVisitGood(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  await transact(ctx, async (tx) => {
    const booked = await lockVisit(tx, eq(bookingSessions.code, code));
    const { visit } = booked;
    const amountIrr = await askedIrr(tx, visit);
    const wasAsked = await closeVisitAlerts(tx, visit.id, LOST_PAY);
    if (!wasAsked || amountIrr <= 0n || visit.madeGoodIrr) throw new AppError("state_changed");
    if (await isPaidOut(tx, visit)) throw new AppError("pay_became_debt");
    await refuseErasedNurse(tx, visit.nurseId);

    await makeGood(tx, booked, amountIrr);
  });
}
