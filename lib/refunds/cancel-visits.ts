import { addMinutes } from "date-fns";
import { and, asc, eq, gt, inArray, isNull, not, or, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings } from "@/db/schema";
import { asStaffed } from "@/db/staffing";
import { tierForNotice, tierOf } from "@/lib/booking/call-off-visit";
import type { Booking } from "@/lib/booking/confirm-booking";
import { letDown } from "@/lib/booking/let-down";
import { seeksCover } from "@/lib/booking/open-changes";
import { isNotExtraTime, lockVisits, myBookings } from "@/lib/booking/sessions";
import type { Visit } from "@/lib/booking/types";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { shareOf, sumOf } from "@/lib/money";
import { notify, tellHolder } from "@/lib/notifications/notify";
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
import { type Cause, settleUndelivered, type Undelivered } from "./undelivered";

const REASONS = { family: "family_cancelled", nurse: "nurse_cancelled", staff: "staff_cancelled" } as const;

function mayCancel(ctx: Context, code: string) {
  if (ctx.actor.kind !== "staff") return and(myBookings(ctx), eq(bookings.code, code));
  requirePermission(ctx, "cancel_visits");
  return eq(bookings.code, code);
}

export type Cancellable = Undelivered & { refundIrr: bigint };

/** Each visit that can still be cancelled, of all of a booking's or some, under the tier that would apply to this side now. */
export async function cancellable(ctx: Context, booking: Booking, by: keyof typeof REASONS, among?: SQL) {
  const { status, startsAt, endsAt } = bookingSessions;
  const rows = await ctx.db
    .select({ visit: bookingSessions, seeksCover })
    .from(bookingSessions)
    .where(
      and(
        eq(bookingSessions.bookingId, booking.id),
        among,
        eq(status, "scheduled"),
        // She may be working extra time that has begun, though it has no check-in.
        or(and(isNotExtraTime, gt(endsAt, ctx.now)), and(gt(startsAt, ctx.now), isNull(bookingSessions.cancelAt))),
        not(isHeldBy(AWAITING_STAFF)),
        not(mayBeLost),
      ),
    )
    .orderBy(asc(startsAt));

  const standings = new Map<number, Awaited<ReturnType<typeof letDown>>>();
  const priced: Cancellable[] = [];
  for (const { visit, seeksCover: isUnstaffed } of rows) {
    const standing = standings.get(visit.nurseId) ?? (await letDown(ctx, asStaffed(booking, visit)));
    standings.set(visit.nurseId, standing);
    const ownTier = by === "family" ? tierForNotice(booking, visit, ctx.now) : tierOf(booking, "admin", "cancellation");
    const isFree = by === "nurse" || standing.isNurseAtFault || isUnstaffed;
    const tier = isFree ? tierOf(booking, "nurse", "cancellation") : ownTier;
    const isFreeByDenial = by === "family" && ownTier.refundBp < tier.refundBp && !isUnstaffed;
    const restsOnSessionId = isFreeByDenial ? standing.deniedVisitId : undefined;
    priced.push({ visit, tier, restsOnSessionId, refundIrr: shareOf(visit.grossPriceIrr, tier.refundBp) });
  }
  return priced;
}

/** A nurse cancels only her own visits of a booking. */
function cancellableByActor(ctx: Context, booking: Booking) {
  requireActor(ctx, "family", "nurse", "staff");
  const { kind } = ctx.actor;
  return cancellable(ctx, booking, kind, kind === "nurse" ? myBookings(ctx) : undefined);
}

export type CancellableVisit = Awaited<ReturnType<typeof previewCancellation>>[number];

export async function previewCancellation(ctx: Context, code: string) {
  const { booking } = found(
    await ctx.db
      .select({ booking: bookings })
      .from(bookings)
      .innerJoin(bookingSessions, eq(bookingSessions.bookingId, bookings.id))
      .where(mayCancel(ctx, code))
      .limit(1),
  );
  return (await cancellableByActor(ctx, booking)).map(({ visit, refundIrr, restsOnSessionId }) => ({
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
async function amendUnsentNews(tx: Tx, { id, code }: Booking): Promise<void> {
  if (!(await withdrawSms(tx, code, "balinyaarBookingPaid"))) return;
  const booking = only(await tx.db.select().from(bookings).where(eq(bookings.id, id)));
  const { bookingId, nurseId, status, startsAt } = bookingSessions;
  const left = await tx.db
    .select({ startsAt })
    .from(bookingSessions)
    .where(and(eq(bookingId, booking.id), eq(nurseId, booking.nurseId), eq(status, "scheduled")))
    .orderBy(startsAt);
  if (!left[0]) return;
  const facts = { count: left.length, ...left[0], until: left[0].startsAt };
  await notify(tx, { nurseId: booking.nurseId }, "booking_assigned", booking.code, facts);
}

function factsOfCancelled(tx: Tx, visits: Visit[]) {
  const startsAt = visits[0]?.startsAt;
  // Somebody may be waiting at a door, or on her way to it.
  const neededBy = startsAt && startsAt <= tx.now ? addMinutes(tx.now, 30) : undefined;
  return { count: visits.length, startsAt, neededBy };
}

/** Calls off some locked visits of one booking, opens their refund, and tells each of their nurses who is not the actor. */
export async function cancelChosen(tx: Tx, booking: Booking, chosen: Undelivered[], cause: Cause): Promise<void> {
  await settleUndelivered(tx, booking, chosen, cause);
  await reconsiderCancellations(tx, booking);
  await amendUnsentNews(tx, booking);
  const visits = chosen.map(({ visit }) => visit);
  for (const nurseId of new Set(visits.map((visit) => visit.nurseId))) {
    if (tx.actor.kind === "nurse" && tx.actor.nurseId === nurseId) continue;
    const hers = visits.filter((visit) => visit.nurseId === nurseId);
    await notify(tx, { nurseId }, "my_visit_cancelled", booking.code, factsOfCancelled(tx, hers));
  }
}

export const tellFamilyOfCancelled = (tx: Tx, { customerId, code }: Booking, cancelled: Undelivered[]) =>
  notify(
    tx,
    { customerId },
    "visit_cancelled",
    code,
    factsOfCancelled(
      tx,
      cancelled.map(({ visit }) => visit),
    ),
  );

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
    const chosen = (await cancellableByActor(tx, booking)).filter(({ visit }) => input.visits.includes(visit.code));
    if (chosen.length !== new Set(input.visits).size) throw new AppError("state_changed");
    if (sumOf(chosen, ({ refundIrr }) => refundIrr) !== input.shownRefundIrr) throw new AppError("refund_changed");

    await cancelChosen(tx, booking, chosen, { reasonCategory: REASONS[kind], reasonNotes: input.reason });
    const isByHolder = kind === "family" && standInOf(tx.actor)?.kind !== "family";
    if (!isByHolder) await tellFamilyOfCancelled(tx, booking, chosen);
    await tellHolder(tx, "relative_cancelled", booking.code);
    if (tx.actor.kind !== "nurse") return;
    const evidence = { code: booking.code, nurseName: (await nurseIdentity(tx, tx.actor.nurseId)).name };
    await raiseAlert(tx, { type: "nurse_cancelled", about: [bookings, booking.id], bookingId: booking.id, evidence });
  });
}
