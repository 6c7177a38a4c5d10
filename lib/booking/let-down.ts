import { min, subHours } from "date-fns";
import { asc, eq } from "drizzle-orm";
import { bookingSessions, bookings, cancellationEvents, visitVerifications } from "@/db/schema";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";
import { isHeldBy, mayBeLost } from "@/lib/support/visit-alerts";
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
      mayBeLost,
      isDenied: isHeldBy(["presence_denied"]),
      isInDoubt: isHeldBy(["location_mismatch", "short_visit"]),
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(visitVerifications, eq(visitVerifications.bookingSessionId, id))
    .leftJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(eq(bookings.code, bookingCode))
    .orderBy(asc(startsAt));
}

type Standing = Awaited<ReturnType<typeof visitsOf>>[number];

/** The failures up to an instant that no delivery had yet followed. A visit that may be a sham mends nothing. */
function unmended(visits: Standing[], until: Date, failureOf: (visit: Standing) => Date | null) {
  const deliveries = visits
    .filter(({ status, letDownAt, isInDoubt }) => status === "completed" && !letDownAt && !isInDoubt)
    .map(({ endsAt, checkOutAt }) => min([endsAt, checkOutAt ?? endsAt]));
  return visits.filter((visit) => {
    const failedAt = failureOf(visit);
    return failedAt && failedAt <= until && !deliveries.some((at) => at > failedAt && at <= until);
  });
}

/** With all that is known now: a visit by which she had failed the family at some earlier instant, if any. */
export async function failureAsOf(ctx: Context, bookingCode: string, instant: Date): Promise<number | undefined> {
  const visits = await visitsOf(ctx, bookingCode);
  const failures = unmended(visits, instant, ({ letDownAt, startsAt }) => letDownAt && min([letDownAt, startsAt]));
  return (failures.find(({ isDenied }) => !isDenied) ?? failures[0])?.id;
}

/**
 * Whether a booking's family may leave at no cost, and which coming visits it needs someone else for. A nurse is at
 * fault while she may not work, and from each failure until she next delivers a visit. Being late may yet be put
 * right, and a cancellation says nothing of her other visits, so neither calls for another nurse.
 */
export async function letDown(ctx: Context, booking: { code: string; variantId: number }) {
  const { now } = ctx;
  const visits = await visitsOf(ctx, booking.code);
  const failures = unmended(
    visits,
    now,
    (visit) => visit.letDownAt ?? (isOverdue(visit, now) && !visit.mayBeLost ? visit.startsAt : null),
  );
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
