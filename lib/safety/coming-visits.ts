import { addMinutes, max, subHours } from "date-fns";
import { and, asc, eq, gt, not, or } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import { openCoverOf } from "@/lib/booking/open-changes";
import { isNotExtraTime, lockVisit, setVisitDeadline } from "@/lib/booking/sessions";
import { seekCoverUnasked } from "@/lib/changes/seek-cover";
import { notify } from "@/lib/notifications/notify";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { cancelChosen, tellFamilyOfCancelled } from "@/lib/refunds/cancel-visits";
import { refundExtraTime } from "@/lib/refunds/unused-extra-time";
import { mayBeLost } from "@/lib/support/visit-alerts";

/** Leaves the family a day to find someone else. */
const CANCEL_HOURS_BEFORE = 24;

/**
 * For a nurse who may no longer work: tells each family, and sets each visit to be cancelled unless she is back in
 * time. Returns those visits, for staff.
 */
export async function putVisitsOnNotice(tx: Tx, nurseId: number): Promise<{ booking: string; startsAt: string }[]> {
  const coming = await tx.db
    .select({
      visit: bookingSessions,
      code: bookings.code,
      customerId: bookings.customerId,
      variantId: bookingSessions.variantId,
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .where(
      and(
        eq(bookingSessions.nurseId, nurseId),
        eq(bookingSessions.status, "scheduled"),
        gt(bookingSessions.endsAt, tx.now),
        isNotExtraTime,
      ),
    )
    .orderBy(asc(bookingSessions.startsAt));

  const affected = new Set<string>();
  for (const { code, customerId, variantId } of new Map(coming.map((row) => [row.code, row])).values()) {
    if (await mayStillDeliver(tx, variantId)) continue;
    affected.add(code);
    await notify(tx, { customerId }, "nurse_unavailable", code);
  }

  const onNotice = coming.filter(({ code }) => affected.has(code));
  for (const { visit } of onNotice) {
    const cancelAt = subHours(visit.startsAt, CANCEL_HOURS_BEFORE);
    await setVisitDeadline(tx, visit.id, { cancelAt });
    wakeAt(tx, "unstaffed-visit", visit.id, cancelAt);
  }
  return onNotice.map(({ code, visit }) => ({ booking: code, startsAt: visit.startsAt.toISOString() }));
}

/** A visit whose check-in a restore may have taken may have been made, so it waits for staff. Extra time goes by its visit. */
export const mayBeCancelled = or(not(isNotExtraTime), not(mayBeLost));

export async function cancelIfStillUnstaffed(ctx: SystemContext, visitId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const thisVisit = eq(bookingSessions.id, visitId);
    const booked = await lockVisit(tx, thisVisit);
    const { booking, visit } = booked;
    if (!visit.cancelAt || visit.cancelAt > tx.now) return;
    if ((await tx.db.$count(bookingSessions, and(thisVisit, mayBeCancelled))) === 0) return;
    if (visit.followsSessionId) return refundExtraTime(tx, booked);
    if (visit.status !== "scheduled" || (await mayStillDeliver(tx, visit.variantId)))
      return setVisitDeadline(tx, visitId, { cancelAt: null });

    // A search for cover ends with the visit cancelled if it finds nobody.
    const cover = (await openCoverOf(tx, visit)) ?? (await seekCoverUnasked(tx, booked));
    if (cover) {
      const cancelAt = addMinutes(max([cover.endsAt, tx.now]), 1);
      wakeAt(tx, "unstaffed-visit", visitId, cancelAt);
      return setVisitDeadline(tx, visitId, { cancelAt });
    }
    const chosen = [{ visit, tier: tierOf(booking, "admin", "cancellation") }];
    await cancelChosen(tx, booking, chosen, { reasonCategory: "nurse_unavailable" });
    await tellFamilyOfCancelled(tx, booking, chosen);
  });
}
