import { and, asc, eq, gt, or } from "drizzle-orm";
import { bookingRequests, nurseTimeHolds } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import type { Tx } from "@/lib/platform/transaction";
import { type BookingRequest, holdLapsesAt, visitsOfRequest } from "./requests";
import type { Interval } from "./schedule";

/** The exclusion constraint decides; a visit that it turns away means that the nurse is elsewhere then. */
export async function holdVisits(tx: Tx, request: BookingRequest): Promise<void> {
  const holds = (await visitsOfRequest(tx, request)).map(({ bookingRequestId, sessionIndex, startsAt, endsAt }) => ({
    nurseId: request.nurseId,
    bookingRequestId,
    sessionIndex,
    startsAt,
    endsAt,
  }));
  const held = await tx.db
    .insert(nurseTimeHolds)
    .values(holds)
    .onConflictDoNothing()
    .returning({ id: nurseTimeHolds.id });
  if (held.length < holds.length) throw new AppError("already_booked_then");
}

export async function freeHolds(tx: Tx, request: BookingRequest): Promise<void> {
  await tx.db.delete(nurseTimeHolds).where(eq(nurseTimeHolds.bookingRequestId, request.id));
}

export async function freeVisitHold(tx: Tx, bookingRequestId: number, sessionIndex: number): Promise<void> {
  await tx.db
    .delete(nurseTimeHolds)
    .where(and(eq(nurseTimeHolds.bookingRequestId, bookingRequestId), eq(nurseTimeHolds.sessionIndex, sessionIndex)));
}

/** When a nurse is taken, from now on, without saying by whom. */
export function busyTimes(ctx: Context, nurseId: number): Promise<Interval[]> {
  const stillHeld = or(eq(bookingRequests.status, "converted"), gt(holdLapsesAt, ctx.now.toISOString()));
  return ctx.db
    .select({ startsAt: nurseTimeHolds.startsAt, endsAt: nurseTimeHolds.endsAt })
    .from(nurseTimeHolds)
    .innerJoin(bookingRequests, eq(bookingRequests.id, nurseTimeHolds.bookingRequestId))
    .where(and(eq(nurseTimeHolds.nurseId, nurseId), gt(nurseTimeHolds.endsAt, ctx.now), stillHeld))
    .orderBy(asc(nurseTimeHolds.startsAt));
}
