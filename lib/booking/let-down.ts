import { min, subHours } from "date-fns";
import { asc, eq } from "drizzle-orm";
import { bookingSessions, bookings, cancellationEvents, visitVerifications } from "@/db/schema";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";
import { isHeldBy } from "@/lib/support/visit-alerts";
import type { Visit } from "./sessions";

/** With less notice than this, a family has no fair chance of finding someone else. */
const SHORT_NOTICE_HOURS = 24;

/** The timer clears `lateAt` once it has raised the alarm. */
export const isOverdue = (visit: Pick<Visit, "status" | "lateAt">, now: Date) =>
  visit.status === "scheduled" && (visit.lateAt ?? now) <= now;

/** Whether cancelling this visit now fails the family: it is overdue, or its nurse is giving it up at short notice. */
export const cancellingLetsDown = (ctx: Context, visit: Visit) =>
  isOverdue(visit, ctx.now) || (ctx.actor.kind === "nurse" && ctx.now > subHours(visit.startsAt, SHORT_NOTICE_HOURS));

function visitsOf(ctx: Context, bookingCode: string) {
  const { id, status, startsAt, endsAt, lateAt, letDownAt } = bookingSessions;
  return ctx.db
    .select({
      ...{ id, status, startsAt, endsAt, lateAt, letDownAt },
      checkOutAt: visitVerifications.checkOutAt,
      attributedTo: cancellationEvents.attributedTo,
      isDenied: isHeldBy(["presence_denied"]),
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(visitVerifications, eq(visitVerifications.bookingSessionId, id))
    .leftJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(eq(bookings.code, bookingCode))
    .orderBy(asc(startsAt));
}

/**
 * Whether a booking's family may leave at no cost, and which coming visits it needs someone else for. A nurse is at
 * fault while she may not work, and from each failure until she next delivers a visit. Being late may yet be put
 * right, and a cancellation says nothing of her other visits, so neither calls for another nurse.
 */
export async function letDown(ctx: Context, booking: { code: string; variantId: number }) {
  const { now } = ctx;
  const visits = await visitsOf(ctx, booking.code);
  const deliveries = visits
    .filter(({ status, letDownAt }) => status === "completed" && !letDownAt)
    .map(({ endsAt, checkOutAt }) => min([endsAt, checkOutAt ?? endsAt]));
  const failures = visits.filter((visit) => {
    const failedAt = visit.letDownAt ?? (isOverdue(visit, now) ? visit.startsAt : null);
    return failedAt && !deliveries.some((deliveredAt) => deliveredAt > failedAt);
  });

  const mayWork = await mayStillDeliver(ctx, booking.variantId);
  const didNotCome = failures.some(({ letDownAt, startsAt }) => letDownAt && letDownAt >= startsAt);
  const uncovered = visits.filter(
    (visit) =>
      visit.startsAt > now &&
      (visit.status === "scheduled" ? didNotCome || !mayWork : visit.attributedTo && visit.attributedTo !== "customer"),
  );
  const restsOnADenial = mayWork && failures.every(({ isDenied }) => isDenied);
  return {
    isNurseAtFault: failures.length > 0 || !mayWork,
    /** The visit that she says she came to and the family says she did not, if nothing else is held against her. */
    deniedVisitId: restsOnADenial ? failures[0]?.id : undefined,
    uncovered,
  };
}
