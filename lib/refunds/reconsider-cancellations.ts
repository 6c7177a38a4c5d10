import { and, eq, inArray, isNotNull, not, or } from "drizzle-orm";
import { bookingSessions, cancellationEvents } from "@/db/schema";
import { asStaffed } from "@/db/staffing";
import { tierForNotice, tierOf } from "@/lib/booking/call-off-visit";
import type { Booking } from "@/lib/booking/confirm-booking";
import { failureAsOf } from "@/lib/booking/let-down";
import type { Visit } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { isPaidOut } from "@/lib/payouts/payable";
import type { Context } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { isHeldBy } from "@/lib/support/visit-alerts";
import { isByAdmission } from "./admission";
import { openRefund, withdrawOpenRefunds } from "./open-refund";
import { refundableOf } from "./refund-lines";
import { settleUndelivered } from "./undelivered";

// Whether a nurse had let a family down is often known only after it has cancelled. The family holds the door code and
// GPS can be jammed, so it may also be the one that lies.

/** Such a refund is provisional until staff have found out. */
export async function restsOnOpenDenial(ctx: Context, visits: Visit[]): Promise<boolean> {
  const eventIds = visits.flatMap((visit) => visit.cancellationEventId ?? []);
  const denied = ctx.db
    .select({ id: cancellationEvents.restsOnSessionId })
    .from(cancellationEvents)
    .where(inArray(cancellationEvents.id, eventIds));
  return (
    (await ctx.db.$count(bookingSessions, and(inArray(bookingSessions.id, denied), isHeldBy(["presence_denied"])))) > 0
  );
}

/** Gives each of the family's late cancellations the tier that today's facts call for, in either direction. */
export async function reconsiderCancellations(tx: Tx, booking: Booking): Promise<void> {
  const { attributedTo, restsOnSessionId: restsOn } = cancellationEvents;
  const cancelled = await tx.db
    .select({ visit: bookingSessions, event: cancellationEvents })
    .from(bookingSessions)
    .innerJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(
      and(
        eq(bookingSessions.bookingId, booking.id),
        eq(bookingSessions.status, "cancelled"),
        or(eq(attributedTo, "customer"), isNotNull(restsOn)),
        not(isByAdmission),
      ),
    )
    .orderBy(bookingSessions.id)
    .for("no key update", { of: bookingSessions });

  const news = new Set<"usual_terms_apply" | "cancellation_made_free">();
  const uncompensated = new Set<number>();
  for (const { visit, event } of cancelled) {
    const { cancelledBy, createdAt, pauseId } = event;
    const [usual, free] = [tierForNotice(booking, visit, createdAt), tierOf(booking, "nurse", "cancellation")];
    if (usual.refundBp >= free.refundBp) continue;
    const restsOnSessionId = await failureAsOf(tx, asStaffed(booking, visit), createdAt);
    if ((restsOnSessionId ?? null) === event.restsOnSessionId) continue;

    const keptIrr = async () => (await refundableOf(tx, [visit]))(visit);
    const wasKeptIrr = await keptIrr();
    const cause = { reasonCategory: "family_cancelled", reasonNotes: event.reason } as const;
    // Its record is closed once she is paid, and the refund becomes her debt.
    if (await isPaidOut(tx, visit))
      await openRefund(tx, booking, [{ visit, amountIrr: restsOnSessionId ? wasKeptIrr : 0n }], cause);
    else {
      await withdrawOpenRefunds(tx, visit.id);
      const tier = restsOnSessionId ? free : usual;
      await settleUndelivered(
        tx,
        booking,
        [{ visit, tier, restsOnSessionId, pauseId, origin: { cancelledBy, createdAt } }],
        cause,
      );
    }
    if ((await keptIrr()) === wasKeptIrr) continue;
    news.add(restsOnSessionId ? "cancellation_made_free" : "usual_terms_apply");
    if (restsOnSessionId) uncompensated.add(visit.nurseId);
  }
  for (const type of news) await notify(tx, { customerId: booking.customerId }, type, booking.code);
  for (const nurseId of uncompensated) await notify(tx, { nurseId }, "compensation_withdrawn", booking.code);
}
