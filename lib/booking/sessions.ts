import { addHours } from "date-fns";
import { and, asc, eq, gt, inArray, isNull, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { isAmong } from "@/db/records";
import { bookingSessions, bookings } from "@/db/schema";
import { asStaffed } from "@/db/staffing";
import { ofFamily } from "@/lib/families/scope";
import { audit } from "@/lib/platform/audit";
import { type Context, type NurseContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { closeVisitAlerts } from "@/lib/support/visit-alerts";
import { endExtraTime, releaseExtraTime } from "./extra-time";
import { followVisits } from "./follow-visits";
import { lockNursesOfVisits } from "./lock-nurses";
import { dropOpenChanges } from "./open-changes";
import type { BookedVisit, Booking, Visit } from "./types";

export type { BookedVisit, Visit };

export const NO_DEADLINES = {
  lateAt: null,
  stillLateAt: null,
  missAt: null,
  checkOutDueAt: null,
  cancelAt: null,
  familyWordDueAt: null,
  doorCodeDueAt: null,
};

/** The bookings that the actor is a party to. A nurse is party only to her own visits, so her query has to join them. */
export function myBookings(ctx: Context): SQL {
  requireActor(ctx, "family", "nurse");
  const { actor } = ctx;
  return actor.kind === "family" ? ofFamily(actor, bookings) : eq(bookingSessions.nurseId, actor.nurseId);
}

/** A visit as long as the extra time that has been paid for makes it. */
export const withExtraTime = <Span extends Pick<Visit, "endsAt" | "extraUntil">>(visit: Span): Span => ({
  ...visit,
  endsAt: visit.extraUntil ?? visit.endsAt,
});

/** For a query on visits. Extra time has no door of its own, and shows as part of the visit that it follows. */
export const isNotExtraTime = isNull(bookingSessions.followsSessionId);

type BookedVisits = { booking: Booking; visits: Visit[] };

/**
 * Locks some visits of one booking, after their nurses and the booking itself: a visit's move can move its booking, and
 * that her counts. Everything that decides a booking's visits or refunds takes turns here.
 */
export async function lockVisits(tx: Tx, which: SQL | undefined, otherNurseIds: number[] = []): Promise<BookedVisits> {
  const { bookingId } = found(await lockNursesOfVisits(tx, which, otherNurseIds));
  const booking = only(await tx.db.select().from(bookings).where(eq(bookings.id, bookingId)).for("no key update"));
  // Asked again, since a visit may have changed hands during the wait.
  const rows = await tx.db
    .select({ visit: bookingSessions })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .where(and(eq(bookingSessions.bookingId, bookingId), which))
    .orderBy(asc(bookingSessions.id))
    .for("no key update", { of: bookingSessions });
  return { booking, visits: rows.map(({ visit }) => visit) };
}

export async function lockVisit(tx: Tx, which: SQL | undefined, otherNurseIds?: number[]): Promise<BookedVisit> {
  const { booking, visits } = await lockVisits(tx, which, otherNurseIds);
  const visit = found(visits);
  return { booking: asStaffed(booking, visit), visit };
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
  await move(tx, bookingSessions, visit, to, { ...NO_DEADLINES, ...changes });
  if (visit.status === "scheduled") await dropOpenChanges(tx, { booking, visit });
  if (to !== "in_progress") await (visit.followsSessionId ? endExtraTime(tx, visit, to) : releaseExtraTime(tx, visit));
  await closeVisitAlerts(tx, visit.id, ["nurse_late", "check_out_forgotten"]);
  await followVisits(tx, booking.id);
}

/** For a change that leaves the visit's status as it is. */
export async function amendVisit(tx: Tx, { booking, visit }: BookedVisit, changes: Partial<Visit>) {
  await tx.db
    .update(bookingSessions)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(bookingSessions.id, visit.id));
  await audit(tx, bookingSessions, visit.id, "marked", { set: Object.keys(changes) });
  await followVisits(tx, booking.id);
}

/** The columns that start a visit's dispute window now. The family always gets all of it. */
export function openDisputeWindow(tx: Tx, { booking, visit }: BookedVisit) {
  const payoutEligibleAt = addHours(tx.now, booking.disputeWindowHours);
  wakeAt(tx, "dispute-window", visit.id, payoutEligibleAt);
  return { payoutEligibleAt, disputeWindowOpenedAt: tx.now, disputeWindowClosedAt: null };
}

/** Sets or clears a timer's deadline on a visit. */
export async function setVisitDeadline(
  tx: Tx,
  visitId: number,
  deadline: Partial<Pick<Visit, keyof typeof NO_DEADLINES | "familyAskedAt" | "expectedAt" | "doseCheckAt">>,
): Promise<void> {
  await tx.db.update(bookingSessions).set(deadline).where(eq(bookingSessions.id, visitId));
}

/** For visits whose pay has already left: their windows had closed, whatever these books say. */
export async function endDisputeWindows(tx: Tx, visitIds: number[]): Promise<void> {
  const { id, payoutEligibleAt } = bookingSessions;
  await tx.db
    .update(bookingSessions)
    .set({ payoutEligibleAt: tx.now, updatedAt: tx.now })
    .where(and(isAmong(id, visitIds), gt(payoutEligibleAt, tx.now)));
}

/** Her phone has reached us with nothing left to send. */
export async function markHeard(ctx: NurseContext): Promise<void> {
  const { id, nurseId, status } = bookingSessions;
  // One that is being decided just now can go without.
  const underWay = ctx.db
    .select({ id })
    .from(bookingSessions)
    .where(and(eq(nurseId, ctx.actor.nurseId), eq(status, "in_progress")))
    .for("no key update", { skipLocked: true });
  await ctx.db.update(bookingSessions).set({ heardAt: ctx.now }).where(inArray(id, underWay));
}
