import { addMinutes } from "date-fns";
import { and, asc, eq, gt, inArray, not } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import { tierForNotice, tierOf } from "@/lib/booking/call-off-visit";
import type { Booking } from "@/lib/booking/confirm-booking";
import { letDown } from "@/lib/booking/let-down";
import { lockVisits, myBookings } from "@/lib/booking/sessions";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { shareOf, sumOf } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import { standInOf } from "@/lib/platform/actors";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";
import { AWAITING_STAFF, isHeldBy, mayBeLost } from "@/lib/support/visit-alerts";
import type { CancelInput } from "./inputs";
import { reconsiderCancellations } from "./reconsider-cancellations";
import { settleUndelivered, type Undelivered } from "./undelivered";

const REASONS = { family: "family_cancelled", nurse: "nurse_cancelled", staff: "staff_cancelled" } as const;

function mayCancel(ctx: Context, code: string) {
  if (ctx.actor.kind !== "staff") return and(myBookings(ctx), eq(bookings.code, code));
  requirePermission(ctx, "cancel_visits");
  return eq(bookings.code, code);
}

/** Each visit that can still be cancelled, under the tier that would apply to this actor now. */
async function cancellable(ctx: Context, booking: Booking): Promise<(Undelivered & { refundIrr: bigint })[]> {
  const { kind } = ctx.actor;
  const visits = await ctx.db
    .select()
    .from(bookingSessions)
    .where(
      and(
        eq(bookingSessions.bookingId, booking.id),
        eq(bookingSessions.status, "scheduled"),
        gt(bookingSessions.endsAt, ctx.now),
        not(isHeldBy(AWAITING_STAFF)),
        not(mayBeLost),
      ),
    )
    .orderBy(asc(bookingSessions.sessionIndex));
  const { isNurseAtFault, deniedVisitId } = await letDown(ctx, booking);
  return visits.map((visit) => {
    const ownTier =
      kind === "family" ? tierForNotice(booking, visit, ctx.now) : tierOf(booking, "admin", "cancellation");
    const tier = kind === "nurse" || isNurseAtFault ? tierOf(booking, "nurse", "cancellation") : ownTier;
    const restsOnSessionId = kind === "family" && ownTier.refundBp < tier.refundBp ? deniedVisitId : undefined;
    return { visit, tier, restsOnSessionId, refundIrr: shareOf(visit.grossPriceIrr, tier.refundBp) };
  });
}

export type CancellableVisit = Awaited<ReturnType<typeof previewCancellation>>[number];

export async function previewCancellation(ctx: Context, code: string) {
  const booking = found(await ctx.db.select().from(bookings).where(mayCancel(ctx, code)));
  return (await cancellable(ctx, booking)).map(({ visit, refundIrr, restsOnSessionId }) => ({
    code: visit.code,
    startsAt: visit.startsAt,
    endsAt: visit.endsAt,
    priceIrr: visit.grossPriceIrr,
    refundIrr,
    /** It is this much only because the family says that she did not come, which staff have yet to check. */
    isProvisional: restsOnSessionId !== undefined,
    earningsIrr: visit.visitPayoutAmount,
  }));
}

/** A nurse who has yet to be texted about the booking must not read, in the morning, of visits that are gone. */
async function amendUnsentNews(tx: Tx, booking: { id: number; code: string; nurseId: number }): Promise<void> {
  if (!(await withdrawSms(tx, booking.code, "balinyaarBookingPaid"))) return;
  const { bookingId, status, startsAt } = bookingSessions;
  const left = await tx.db
    .select({ startsAt })
    .from(bookingSessions)
    .where(and(eq(bookingId, booking.id), eq(status, "scheduled")))
    .orderBy(startsAt);
  if (!left[0]) return;
  const facts = { count: left.length, ...left[0], until: left[0].startsAt };
  await notify(tx, { nurseId: booking.nurseId }, "booking_assigned", booking.code, facts);
}

/** Cancels at once, if the refund is still the one that was shown. The refund itself waits for finance. */
export async function cancelVisits(ctx: Context, input: CancelInput): Promise<void> {
  requireActor(ctx, "family", "nurse", "staff");
  const { kind } = ctx.actor;
  if (kind !== "family" && !input.reason) throw new AppError("invalid_input");

  await transact(ctx, async (tx) => {
    const { booking } = await lockVisits(
      tx,
      and(mayCancel(tx, input.code), inArray(bookingSessions.code, input.visits)),
    );
    const chosen = (await cancellable(tx, booking)).filter(({ visit }) => input.visits.includes(visit.code));
    if (chosen.length !== new Set(input.visits).size) throw new AppError("state_changed");
    if (sumOf(chosen, ({ refundIrr }) => refundIrr) !== input.shownRefundIrr) throw new AppError("refund_changed");

    await settleUndelivered(tx, booking, chosen, { reasonCategory: REASONS[kind], reasonNotes: input.reason });
    await reconsiderCancellations(tx, booking);
    await amendUnsentNews(tx, booking);
    const first = chosen[0]?.visit;
    // Somebody may be waiting at a door, or on her way to it.
    const neededBy = first && first.startsAt <= tx.now ? addMinutes(tx.now, 30) : undefined;
    const facts = { count: chosen.length, startsAt: first?.startsAt, neededBy };
    const isByHolder = kind === "family" && standInOf(tx.actor)?.kind !== "family";
    if (!isByHolder) await notify(tx, { customerId: booking.customerId }, "visit_cancelled", booking.code, facts);
    if (kind !== "nurse") return notify(tx, { nurseId: booking.nurseId }, "my_visit_cancelled", booking.code, facts);

    const evidence = { code: booking.code, nurseName: (await nurseIdentity(tx, booking.nurseId)).name };
    await raiseAlert(tx, { type: "nurse_cancelled", about: [bookings, booking.id], bookingId: booking.id, evidence });
  });
}
