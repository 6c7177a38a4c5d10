import { asc, eq } from "drizzle-orm";
import { bookingSessions, bookings, cancellationEvents } from "@/db/schema";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";

/**
 * Whether a booking's family has been let down, and which coming visits it needs someone else for. A nurse is at fault
 * while she may not work, or is overdue, or failed the latest visit that was due.
 */
export async function letDown(ctx: Context, booking: { code: string; variantId: number }) {
  const { now } = ctx;
  const { status, startsAt, endsAt, lateAt } = bookingSessions;
  const visits = await ctx.db
    .select({ status, startsAt, endsAt, lateAt, attributedTo: cancellationEvents.attributedTo })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(cancellationEvents, eq(cancellationEvents.id, bookingSessions.cancellationEventId))
    .where(eq(bookings.code, booking.code))
    .orderBy(asc(startsAt));

  const latestDue = visits.findLast((visit) => visit.startsAt <= now);
  // The timer clears `lateAt` once it has raised the alarm.
  const isOverdue = latestDue?.status === "scheduled" && (latestDue.lateAt ?? now) <= now;
  const isNurseAtFault =
    isOverdue || latestDue?.attributedTo === "nurse" || !(await mayStillDeliver(ctx, booking.variantId));
  const uncovered = visits.filter(
    (visit) =>
      visit.startsAt > now &&
      (visit.status === "scheduled" ? isNurseAtFault : visit.attributedTo && visit.attributedTo !== "customer"),
  );
  return { isNurseAtFault, uncovered };
}
