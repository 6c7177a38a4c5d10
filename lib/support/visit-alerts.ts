import { and, eq, inArray, lte, sql } from "drizzle-orm";
import { type AlertEvidence, bookingSessions, outages, supportAlerts } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { ALERTS, type AlertType, closerOf, LOST_PAY } from "./alert-types";
import { closeAlerts, raiseAlert } from "./alerts";

type Subject = { booking: { id: number; code: string }; visit: { id: number; code: string; sessionIndex: number } };

/** Doubts that the family can settle by saying that all was well. */
export const FAMILY_QUESTIONS = ["location_mismatch", "short_visit", "far_check_out", "late_check_out"] as const;
export const AWAITING_FAMILY: AlertType[] = [...FAMILY_QUESTIONS];
/** What the family's word ends, even when it comes after staff were asked to step in. */
export const ANSWERED_BY_FAMILY: AlertType[] = [...AWAITING_FAMILY, "family_silent", "after_incident"];
export const AWAITING_STAFF = (Object.keys(ALERTS) as AlertType[]).filter((type) => closerOf(type) === "decision");

/** One that awaits somebody's word holds the visit's pay until it comes. */
export function raiseVisitAlert(
  tx: Tx,
  { booking, visit }: Subject,
  type: AlertType,
  evidence: Partial<AlertEvidence> = {},
): Promise<void> {
  return raiseAlert(tx, {
    type,
    about: [bookingSessions, visit.id],
    bookingId: booking.id,
    heldSessionId: [...AWAITING_FAMILY, ...AWAITING_STAFF, ...LOST_PAY].includes(type) ? visit.id : undefined,
    evidence: { code: booking.code, visit: visit.code, visitNumber: visit.sessionIndex, ...evidence },
  });
}

/** Of the given types, or all; and of those raised by some time, or all. */
export function closeVisitAlerts(tx: Tx, visitId: number, types?: AlertType[], raisedBy?: Date): Promise<number> {
  const { entityType, entityId, type, createdAt } = supportAlerts;
  const ofVisit = and(eq(entityType, "booking_sessions"), eq(entityId, visitId));
  return closeAlerts(tx, and(ofVisit, types && inArray(type, types), raisedBy && lte(createdAt, raisedBy)));
}

const isHeld = (visitIds: string, types: AlertType[]) => sql<boolean>`exists (
  select from ${supportAlerts} alert
  where alert.held_session_id in (${sql.raw(visitIds)}) and alert.status = 'open' and alert.type in ${types})`;

/** For a query on visits. */
export const isHeldBy = (types: AlertType[]) => isHeld("booking_sessions.id", types);

/** The same for its pay. A doubt about a visit is a doubt about the extra time that it proves. */
export const isPayHeldBy = (types: AlertType[]) =>
  isHeld("booking_sessions.id, booking_sessions.follows_session_id", types);

/** For a query on visits: whether a restore may have taken its check-in. Its alert comes only with catching up. */
export const mayBeLost = sql<boolean>`(booking_sessions.status = 'scheduled' and (${isHeldBy(["lost_visit"])} or exists (
  select from ${outages} hold
  where hold.kind = 'restore' and hold.ends_at is null and hold.created_at >= booking_sessions.starts_at)))`;

export const hasHold = async (ctx: Context, visit: { id: number }, types: AlertType[]) =>
  (await ctx.db.$count(bookingSessions, and(eq(bookingSessions.id, visit.id), isHeldBy(types)))) > 0;

/** For a query on visits: the types of the open alerts that hold its pay. */
export const holdingAlerts = sql<AlertType[]>`array(
  select type from ${supportAlerts} alert where alert.held_session_id = booking_sessions.id and alert.status = 'open')`;
