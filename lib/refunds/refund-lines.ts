import { and, asc, eq, inArray, ne } from "drizzle-orm";
import { bookingSessions, refundLines, refunds } from "@/db/schema";
import type { Visit } from "@/lib/booking/sessions";
import { splitRefund, sumOf } from "@/lib/money";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";

export type Refund = typeof refunds.$inferSelect;
export type Share = { visit: Visit; amountIrr: bigint };

/** Every line on these visits whose refund is not rejected. */
export function standingLines(ctx: Context, visits: { id: number }[]) {
  return ctx.db
    .select({
      visitId: refundLines.bookingSessionId,
      refundId: refunds.id,
      status: refunds.status,
      reason: refunds.reasonCategory,
      amountIrr: refundLines.amount,
    })
    .from(refundLines)
    .innerJoin(refunds, eq(refunds.id, refundLines.refundId))
    .where(
      and(
        inArray(
          refundLines.bookingSessionId,
          visits.map(({ id }) => id),
        ),
        ne(refunds.status, "rejected"),
      ),
    );
}

/** What is left of each visit's price once every refund that stands, decided or not, is taken off. */
export async function refundableOf(ctx: Context, visits: Visit[], except?: Refund): Promise<(visit: Visit) => bigint> {
  const lines = (await standingLines(ctx, visits)).filter(({ refundId }) => refundId !== except?.id);
  return (visit) => visit.grossPriceIrr - sumOf(lines, (line) => (line.visitId === visit.id ? line.amountIrr : 0n));
}

/** Divides each share between the fee and the nurse, going on from the refunds approved so far. */
export async function linesFor(ctx: Context, shares: Share[], refund?: Refund) {
  const visits = shares.map(({ visit }) => visit);
  const [standing, refundable] = [await standingLines(ctx, visits), await refundableOf(ctx, visits, refund)];
  return shares
    .filter(({ amountIrr }) => amountIrr > 0n)
    .map(({ visit, amountIrr }) => {
      if (amountIrr > refundable(visit)) {
        throw new AppError("refund_too_large", { number: visit.sessionIndex, toman: Number(refundable(visit) / 10n) });
      }
      const approved = standing.filter(({ visitId, status }) => visitId === visit.id && status !== "requested");
      const { feeLegIrr, nurseLegIrr } = splitRefund({
        grossIrr: visit.grossPriceIrr,
        commissionIrr: visit.balinyaarCommissionIrr,
        refundedIrr: sumOf(approved, (line) => line.amountIrr),
        amountIrr,
      });
      return {
        bookingId: visit.bookingId,
        bookingSessionId: visit.id,
        amount: amountIrr,
        platformFeeRefundedIrr: feeLegIrr,
        nursePayoutRefundedIrr: nurseLegIrr,
      };
    });
}

export const totalsOf = (lines: Awaited<ReturnType<typeof linesFor>>) => ({
  amount: sumOf(lines, (line) => line.amount),
  platformFeeRefundedIrr: sumOf(lines, (line) => line.platformFeeRefundedIrr),
  nursePayoutRefundedIrr: sumOf(lines, (line) => line.nursePayoutRefundedIrr),
});

export function sharesOf(ctx: Context, refund: { id: number }): Promise<Share[]> {
  return ctx.db
    .select({ visit: bookingSessions, amountIrr: refundLines.amount })
    .from(refundLines)
    .innerJoin(bookingSessions, eq(bookingSessions.id, refundLines.bookingSessionId))
    .where(eq(refundLines.refundId, refund.id))
    .orderBy(asc(bookingSessions.sessionIndex));
}
