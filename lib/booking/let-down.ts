import { min, subHours } from "date-fns";
import { and, asc, eq, inArray, isNotNull } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings, cancellationEvents, visitCovers, visitVerifications } from "@/db/schema";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";
import { isHeldBy, mayBeLost } from "@/lib/support/visit-alerts";
import { seeksCover } from "./open-changes";
import type { Visit } from "./sessions";

/** With less notice than this, a family has no fair chance of finding someone else. */
const SHORT_NOTICE_HOURS = 24;

/** The timer clears `lateAt` once it has raised the alarm. */
export const isOverdue = (visit: Pick<Visit, "status" | "lateAt" | "followsSessionId">, now: Date) =>
  visit.status === "scheduled" && !visit.followsSessionId && (visit.lateAt ?? now) <= now;

/** Whether cancelling this visit now fails the family: it is overdue, or its nurse gave it up at short notice. */
export function cancellingLetsDown(
  ctx: Context,
  visit: Visit,
  givenUpAt = ctx.actor.kind === "nurse" ? ctx.now : null,
) {
  return isOverdue(visit, ctx.now) || (givenUpAt !== null && givenUpAt > subHours(visit.startsAt, SHORT_NOTICE_HOURS));
}

async function visitsOf(ctx: Context, bookingCode: string) {
  const { id, nurseId, status, startsAt, endsAt, lateAt, letDownAt, followsSessionId } = bookingSessions;
  const visits = await ctx.db
    .select({
      ...{ id, nurseId, status, startsAt, endsAt, lateAt, letDownAt, followsSessionId },
      checkOutAt: visitVerifications.checkOutAt,
      attributedTo: cancellationEvents.attributedTo,
      mayBeLost,
      seeksCover,
      isDenied: isHeldBy(["presence_denied"]),
      isInDoubt: isHeldBy(["location_mismatch", "short_visit"]),
      wasCovered: isNotNull(bookingSessions.coverDueAt).mapWith(Boolean),
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(visitVerifications, eq(visitVerifications.bookingSessionId, id))
    .leftJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(eq(bookings.code, bookingCode))
    .orderBy(asc(startsAt));

  // A visit that was covered only once she was overdue stands against her as one that she missed.
  const covered = visits.filter(({ wasCovered }) => wasCovered).map((visit) => visit.id);
  const isLate = and(inArray(visitCovers.bookingSessionId, covered), isNotNull(visitCovers.letDownAt));
  const lateCovers = covered.length > 0 ? await ctx.db.select().from(visitCovers).where(isLate) : [];
  const missed = lateCovers.map((cover) => ({
    ...only(visits.filter((visit) => visit.id === cover.bookingSessionId)),
    ...{
      nurseId: cover.fromNurseId,
      letDownAt: cover.letDownAt,
      status: "missed" as const,
      isDenied: false,
      attributedTo: null,
    },
  }));
  return [...visits, ...missed];
}

type Staffed = { code: string; nurseId: number; variantId: number };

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
export async function failureAsOf(ctx: Context, booking: Staffed, instant: Date): Promise<number | undefined> {
  const visits = (await visitsOf(ctx, booking.code)).filter(({ nurseId }) => nurseId === booking.nurseId);
  const failures = unmended(visits, instant, ({ letDownAt, startsAt }) => letDownAt && min([letDownAt, startsAt]));
  return (failures.find(({ isDenied }) => !isDenied) ?? failures[0])?.id;
}

/**
 * Whether a family may leave this nurse's visits of a booking at no cost, and which coming visits it needs someone else for. A nurse is at
 * fault while she may not work, and from each failure until she next delivers a visit. Being late may yet be put
 * right, and a cancellation says nothing of her other visits, so neither calls for another nurse.
 */
export async function letDown(ctx: Context, booking: Staffed) {
  const { now } = ctx;
  const visits = await visitsOf(ctx, booking.code);
  const isHers = (visit: Standing) => visit.nurseId === booking.nurseId;
  const failures = unmended(
    visits.filter(isHers),
    now,
    (visit) => visit.letDownAt ?? (isOverdue(visit, now) && !visit.mayBeLost ? visit.startsAt : null),
  );
  const mayWork = await mayStillDeliver(ctx, booking.variantId);
  const didNotCome = failures.some(({ letDownAt, startsAt }) => letDownAt && letDownAt >= startsAt);
  const uncovered = visits.filter(
    (visit) =>
      visit.startsAt > now &&
      !visit.followsSessionId &&
      (visit.status === "scheduled"
        ? isHers(visit) && !visit.seeksCover && (didNotCome || !mayWork)
        : visit.attributedTo && visit.attributedTo !== "customer"),
  );
  const restsOnADenial = mayWork && failures.every(({ isDenied }) => isDenied);
  return {
    isNurseAtFault: failures.length > 0 || !mayWork,
    /** The visit that she says she came to and the family says she did not, if nothing else is held against her. */
    deniedVisitId: restsOnADenial ? failures[0]?.id : undefined,
    uncovered,
  };
}
