import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions } from "@/db/schema";
import { amendVisit, type BookedVisit, lockVisit, openDisputeWindow, type Visit } from "@/lib/booking/sessions";
import { post } from "@/lib/ledger/post";
import { madeGood } from "@/lib/ledger/postings";
import { notify } from "@/lib/notifications/notify";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { withdrawAlert } from "@/lib/support/alerts";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { isPaidOut, owedIrr } from "./payable";

// A visit can prove to have been made after its refund was approved. The family is not charged again, so finance decides
// whether the platform pays the nurse out of its own pocket.

async function lostPayIrr(ctx: Context, visit: Visit): Promise<bigint> {
  const owed = only(await ctx.db.select({ owedIrr }).from(bookingSessions).where(eq(bookingSessions.id, visit.id)));
  return visit.visitPayoutAmount - owed.owedIrr;
}

export async function reportLostPay(tx: Tx, booked: BookedVisit): Promise<void> {
  const amountIrr = await lostPayIrr(tx, booked.visit);
  if (amountIrr > 0n) await raiseVisitAlert(tx, booked, "made_visit_refunded", { amountIrr: String(amountIrr) });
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
    const wasAsked = await withdrawAlert(tx, "made_visit_refunded", [bookingSessions, visit.id]);
    const isPaid = await isPaidOut(tx, visit);
    if (!wasAsked || isPaid || visit.status !== "completed" || visit.madeGoodIrr) throw new AppError("state_changed");

    await makeGood(tx, booked, await lostPayIrr(tx, visit));
  });
}
