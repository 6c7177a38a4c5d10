import { and, eq, inArray } from "drizzle-orm";
import { bookingSessions, cancellationEvents } from "@/db/schema";
import { tierForNotice } from "@/lib/booking/call-off-visit";
import { type BookedVisit, lockVisit, type Visit } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import type { Context } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { isHeldBy } from "@/lib/support/visit-alerts";
import { withdrawOpenRefunds } from "./open-refund";
import { settleUndelivered } from "./undelivered";

// A family that says its nurse is not there may cancel at no cost. It holds the door code and GPS can be jammed, so it
// may be the one that lies, and such a refund is provisional until staff have found out.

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

/** She was there after all, so each of those cancellations gets the tier of the notice that the family really gave. */
export async function restoreUsualTiers(tx: Tx, { booking, visit: denied }: BookedVisit): Promise<void> {
  const cancelled = await tx.db
    .select({ id: bookingSessions.id, event: cancellationEvents })
    .from(bookingSessions)
    .innerJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(eq(cancellationEvents.restsOnSessionId, denied.id))
    .orderBy(bookingSessions.id);

  for (const { id, event } of cancelled) {
    const { visit } = await lockVisit(tx, eq(bookingSessions.id, id));
    await withdrawOpenRefunds(tx, id);
    await settleUndelivered(tx, booking, [{ visit, tier: tierForNotice(booking, visit, event.createdAt) }], {
      reasonCategory: "family_cancelled",
      reasonNotes: event.reason,
    });
  }
  if (cancelled.length > 0) await notify(tx, { customerId: booking.customerId }, "usual_terms_apply", booking.code);
}
