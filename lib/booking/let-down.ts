import { asc, eq } from "drizzle-orm";
import { bookingSessions, bookings, cancellationEvents } from "@/db/schema";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";

/**
 * Whether a booking's family has been let down, and which coming visits it needs someone else for. A nurse is at fault
 * while she may not work, or is overdue, or failed to come to the latest visit that was due. Being late may yet
 * be put right, so it alone calls for no other nurse.
 */
export async function letDown(ctx: Context, booking: { code: string; variantId: number }) {
  const { now } = ctx;
  const { status, startsAt, endsAt, lateAt } = bookingSessions;
  const visits = await ctx.db
    .select({
      status,
      startsAt,
      endsAt,
      lateAt,
      attributedTo: cancellationEvents.attributedTo,
      calledOffAt: cancellationEvents.createdAt,
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(eq(bookings.code, booking.code))
    .orderBy(asc(startsAt));

  const latestDue = visits.findLast((visit) => visit.startsAt <= now);
  // The timer clears `lateAt` once it has raised the alarm.
  const isOverdue = latestDue?.status === "scheduled" && (latestDue.lateAt ?? now) <= now;
  const didNotCome = latestDue?.attributedTo === "nurse" && (latestDue.calledOffAt ?? now) >= latestDue.startsAt;
  const isUnreliable = didNotCome || !(await mayStillDeliver(ctx, booking.variantId));
  const uncovered = visits.filter(
    (visit) =>
      visit.startsAt > now &&
      (visit.status === "scheduled" ? isUnreliable : visit.attributedTo && visit.attributedTo !== "customer"),
  );
  return { isNurseAtFault: isOverdue || isUnreliable, uncovered };
}
