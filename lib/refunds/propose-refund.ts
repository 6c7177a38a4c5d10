import { and, asc, eq, inArray, notInArray, or } from "drizzle-orm";
import { bookingSessions, bookings, cancellationEvents } from "@/db/schema";
import type { Booking } from "@/lib/booking/confirm-booking";
import { amendVisit, lockVisits, openDisputeWindow, type Visit } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { isPaidOut } from "@/lib/payouts/payable";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { transactOnce } from "@/lib/platform/submissions";
import type { Tx } from "@/lib/platform/transaction";
import { isByAdmission } from "./admission";
import type { RefundAmountsInput } from "./inputs";
import { lockRefund, openRefund, reviseRefund } from "./open-refund";
import { type Refund, refundableOf, type Share, sharesOf } from "./refund-lines";

/** One that is still to come is cancelled instead. */
const isOver = notInArray(bookingSessions.status, ["scheduled", "in_progress"]);

const isUndelivered = ({ status }: Visit) => status === "missed" || status === "cancelled";

const sharesFrom = (visits: Visit[], lines: RefundAmountsInput["lines"]): Share[] =>
  visits.map((visit) => ({ visit, amountIrr: lines.find((line) => line.visit === visit.code)?.amountIrr ?? 0n }));

/** The visits of a booking that staff could refund, and by how much at most. */
export async function refundableVisits(ctx: StaffContext, bookingCode: string) {
  requirePermission(ctx, "propose_refunds");
  const booking = found(await ctx.db.select().from(bookings).where(eq(bookings.code, bookingCode)));
  const visits = await ctx.db
    .select()
    .from(bookingSessions)
    .where(and(eq(bookingSessions.bookingId, booking.id), isOver))
    .orderBy(asc(bookingSessions.sessionIndex));
  const refundable = await refundableOf(ctx, visits);
  return visits
    .map((visit) => ({
      visit: visit.code,
      number: visit.sessionIndex,
      startsAt: visit.startsAt,
      maxIrr: refundable(visit),
    }))
    .filter(({ maxIrr }) => maxIrr > 0n);
}

/** For a complaint, inside its window or long after. */
export async function proposeRefund(ctx: StaffContext, input: RefundAmountsInput): Promise<{ code: string }> {
  requirePermission(ctx, "propose_refunds");
  const { code, lines, reason } = input;
  return transactOnce(ctx, input, async (tx) => {
    const { booking, visits } = await lockVisits(tx, and(eq(bookings.code, code), isOver));
    const refund = await openRefund(tx, booking, sharesFrom(visits, lines), {
      reasonCategory: "other",
      reasonNotes: reason,
    });
    if (!refund) throw new AppError("refund_is_empty");
    return { code: refund.code };
  });
}

/** The visits of a refund that their nurse missed or gave up, or that an admission settled. Their refund cannot be cut. */
export async function owedInFull(ctx: Context, refund: Refund, shares: Share[]): Promise<(visit: Visit) => boolean> {
  const { id, attributedTo } = cancellationEvents;
  const eventIds = shares.flatMap(({ visit }) => visit.cancellationEventId ?? []);
  const hers = await ctx.db
    .select({ id })
    .from(cancellationEvents)
    .where(and(inArray(id, eventIds), or(eq(attributedTo, "nurse"), isByAdmission)));
  return (visit) =>
    // Extra time that she has been paid for stays on record as made.
    refund.reasonCategory === "extra_time_unused" ||
    (isUndelivered(visit) &&
      (visit.letDownAt !== null ||
        ["nurse_unavailable", "no_cover"].includes(refund.reasonCategory) ||
        hers.some((event) => event.id === visit.cancellationEventId)));
}

/** What is no longer refunded of an undelivered visit is kept, and so goes to its nurse after a window that the family can dispute. */
async function keepTheRest(tx: Tx, booking: Booking, cut: Visit[]): Promise<void> {
  for (const visit of cut) {
    if (!isUndelivered(visit) || (await isPaidOut(tx, visit))) continue;
    await amendVisit(tx, { booking, visit }, openDisputeWindow(tx, { booking, visit }));
  }
}

/** With no amounts at all, this rejects it. */
export async function changeRefund(ctx: StaffContext, input: RefundAmountsInput): Promise<void> {
  requirePermission(ctx, "propose_refunds");
  const { code, lines, reason } = input;
  await transactOnce(ctx, input, async (tx) => {
    const { booking, refund } = await lockRefund(tx, { code });
    if (refund.status !== "requested") throw new AppError("state_changed");
    const before = await sharesOf(tx, refund);
    const after = sharesFrom(
      before.map(({ visit }) => visit),
      lines,
    );
    const isOwedInFull = await owedInFull(tx, refund, before);
    const cut = before
      .filter(({ amountIrr }, index) => (after[index]?.amountIrr ?? 0n) < amountIrr)
      .map(({ visit }) => visit);
    const protectedVisit = cut.find(isOwedInFull);
    if (protectedVisit) throw new AppError("refund_is_owed", { number: protectedVisit.sessionIndex });
    await reviseRefund(tx, refund, after, reason);
    await keepTheRest(tx, booking, cut);
    await notify(tx, { customerId: booking.customerId }, "refund_changed", booking.code);
  });
}
