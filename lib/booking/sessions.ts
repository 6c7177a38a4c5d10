import { max } from "date-fns";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings, nurseProfiles } from "@/db/schema";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { notify } from "@/lib/notifications/notify";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { type Context, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search/refresh-index";
import { withdrawAlert } from "@/lib/support/alerts";
import { closeCoordinationTicket } from "@/lib/support/tickets";
import type { Booking } from "./confirm-booking";

export type Visit = typeof bookingSessions.$inferSelect;
export type BookedVisit = { booking: Booking; visit: Visit };

/** The bookings that the actor is a party to. */
export function myBookings(ctx: Context): SQL {
  requireActor(ctx, "family", "nurse");
  const { actor } = ctx;
  return actor.kind === "family" ? eq(bookings.customerId, actor.customerId) : eq(bookings.nurseId, actor.nurseId);
}

/** Locks the nurse, the booking and the visit, in that order: a visit's move can move its booking, and that her counts. */
export async function lockVisit(tx: Tx, which: SQL | undefined): Promise<BookedVisit> {
  const { nurseId, bookingId, visitId } = found(
    await tx.db
      .select({ nurseId: bookings.nurseId, bookingId: bookings.id, visitId: bookingSessions.id })
      .from(bookingSessions)
      .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
      .where(which),
  );
  await lockNurse(tx, nurseId);
  const booking = only(await tx.db.select().from(bookings).where(eq(bookings.id, bookingId)).for("no key update"));
  const visit = only(
    await tx.db.select().from(bookingSessions).where(eq(bookingSessions.id, visitId)).for("no key update"),
  );
  return { booking, visit };
}

export function lockMyVisit(tx: Tx, code: string): Promise<BookedVisit> {
  return lockVisit(tx, and(myBookings(tx), eq(bookingSessions.code, code)));
}

export async function moveVisit(
  tx: Tx,
  { booking, visit }: BookedVisit,
  to: Visit["status"],
  changes: Partial<Visit> = {},
) {
  await move(tx, bookingSessions, visit, to, { ...changes, lateAt: null, cancelAt: null });
  await withdrawAlert(tx, "nurse_late", [bookingSessions, visit.id]);
  await followVisits(tx, booking);
}

/** Dates something that happened to a visit without changing its status. */
export async function markVisit(
  tx: Tx,
  { booking, visit }: BookedVisit,
  mark: "familyConfirmedAt" | "disputeWindowClosedAt",
) {
  await tx.db
    .update(bookingSessions)
    .set({ [mark]: tx.now, updatedAt: tx.now })
    .where(eq(bookingSessions.id, visit.id));
  await audit(tx, bookingSessions, visit.id, "marked", { set: [mark] });
  await followVisits(tx, booking);
}

/** A booking's status is never set by hand: it follows from its visits. */
async function followVisits(tx: Tx, booking: Booking): Promise<void> {
  const { status, payoutEligibleAt, disputeWindowClosedAt } = bookingSessions;
  const visits = await tx.db
    .select({ status, payoutEligibleAt, disputeWindowClosedAt })
    .from(bookingSessions)
    .where(eq(bookingSessions.bookingId, booking.id));
  const anyIs = (...statuses: Visit["status"][]) => visits.some((visit) => statuses.includes(visit.status));
  const windows = visits.filter((visit) => visit.payoutEligibleAt);

  if (booking.status === "confirmed" && anyIs("in_progress")) {
    await move(tx, bookings, booking, "in_progress");
  } else if (booking.status === "confirmed" && !anyIs("scheduled")) {
    await move(tx, bookings, booking, "cancelled", { cancelledAt: tx.now, cancelledBy: userIdOf(tx.actor) });
    await closeCoordinationTicket(tx, booking.id);
  } else if (booking.status === "in_progress" && !anyIs("scheduled", "in_progress")) {
    const disputeWindowEndsAt = max(windows.flatMap((visit) => visit.payoutEligibleAt ?? []));
    const completed = await move(tx, bookings, booking, "completed", { completedAt: tx.now, disputeWindowEndsAt });
    await changeNurse(tx, booking.nurseId, {
      totalCompletedBookings: sql`${nurseProfiles.totalCompletedBookings} + 1`,
    });
    await notify(tx, { customerId: booking.customerId }, "review_invited", booking.code);
    // If its last visit was cancelled, the windows of the others may all have closed already.
    await followVisits(tx, completed);
  } else if (booking.status === "completed" && windows.every((visit) => visit.disputeWindowClosedAt)) {
    await move(tx, bookings, booking, "closed");
    await closeCoordinationTicket(tx, booking.id);
  }
}

/** Sets or clears a timer's deadline on a visit. */
export async function setVisitDeadline(
  tx: Tx,
  visitId: number,
  deadline: Partial<Pick<Visit, "lateAt" | "cancelAt">>,
): Promise<void> {
  await tx.db.update(bookingSessions).set(deadline).where(eq(bookingSessions.id, visitId));
}
