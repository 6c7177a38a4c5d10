import { and, desc, eq, notInArray, sql } from "drizzle-orm";
import { bookingSessions, bookings, visitCorrections, visitDisputes, visitVerifications } from "@/db/schema";
import { STAFFED_BOOKING } from "@/db/staffing";
import { isOverdue } from "@/lib/booking/let-down";
import { seeksCover } from "@/lib/booking/open-changes";
import type { Visit } from "@/lib/booking/sessions";
import type { Context } from "@/lib/platform/context";
import { nurseMaySeePatient } from "@/lib/support/clinical-access";
import { AWAITING_STAFF, FAMILY_QUESTIONS, holdingAlerts } from "@/lib/support/visit-alerts";
import { isPresenceProven } from "./presence";

const { checkInAt, checkOutAt, checkInAddressMatch, checkInByDoorCode } = visitVerifications;

/** Visits with their booking, the nurse's record and staff's latest correction. GPS points stay in the database. */
export function selectVisits(ctx: Context) {
  const all = visitCorrections;
  const latest = ctx.db
    .select({ decision: all.decision, checkInAt: all.checkInAt, checkOutAt: all.checkOutAt })
    .from(all)
    .where(and(eq(all.bookingSessionId, bookingSessions.id), notInArray(all.decision, ["unchanged", "present"])))
    .orderBy(desc(all.id))
    .limit(1)
    .as("correction");
  return ctx.db
    .select({
      visit: bookingSessions,
      booking: STAFFED_BOOKING,
      isOpenToNurse: nurseMaySeePatient(ctx.now),
      holds: holdingAlerts,
      seeksCover,
      // One from an earlier window does not stop the family from disputing a newer decision.
      dispute: sql<
        "open" | "resolved" | null
      >`(select min(d.status) from ${visitDisputes} d where d.booking_session_id = ${bookingSessions.id}
        and (d.status = 'open' or d.window_ends_at = ${bookingSessions.payoutEligibleAt} or ${bookingSessions.status} = 'in_progress'))`,
      record: { checkInAt, checkOutAt, checkInAddressMatch, checkInByDoorCode },
      correction: { decision: latest.decision, checkInAt: latest.checkInAt, checkOutAt: latest.checkOutAt },
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(
      visitVerifications,
      eq(
        visitVerifications.bookingSessionId,
        sql`coalesce(${bookingSessions.followsSessionId}, ${bookingSessions.id})`,
      ),
    )
    .leftJoinLateral(latest, sql`true`);
}

export type VisitRow = Awaited<ReturnType<typeof selectVisits>>[number];

/** `overdue` is a visit whose time went by with no check-in, and `nobody_home` one that the family missed. */
export type VisitState = Visit["status"] | "overdue" | "nobody_home";

function stateOf({ visit, correction, record }: VisitRow, now: Date): VisitState {
  if (visit.status === "scheduled" && visit.followsSessionId)
    return record?.checkInAt && now >= visit.startsAt ? "in_progress" : "scheduled";
  if (visit.status === "scheduled" && now >= visit.endsAt) return "overdue";
  return correction?.decision === "family_no_show" ? "nobody_home" : visit.status;
}

/** Why its pay waits for the family. A check-in that had nothing to be compared with did not fail to match. */
function questionsOf({ holds, record, booking }: VisitRow) {
  const unproven = !booking.addressSnapshotJson.location
    ? "no_pin"
    : record?.checkInAddressMatch === null
      ? "no_fix"
      : "far_check_in";
  return FAMILY_QUESTIONS.filter((type) => holds.includes(type)).map((type) =>
    type === "location_mismatch" ? unproven : type,
  );
}

/** What both parties may know of a visit. */
export function attendanceOf(row: VisitRow, now: Date) {
  const { visit, record, correction, holds } = row;
  const state = stateOf(row, now);
  const times = correction && state !== "nobody_home" ? correction : record;
  const questions = questionsOf(row);
  return {
    code: visit.code,
    number: visit.sessionIndex,
    startsAt: visit.startsAt,
    endsAt: visit.endsAt,
    extraUntil: state === "cancelled" ? null : visit.extraUntil,
    isExtraTime: visit.followsSessionId !== null,
    seeksCover: row.seeksCover,
    state,
    isLate: state === "scheduled" && isOverdue(visit, now),
    expectedAt: state === "scheduled" ? visit.expectedAt : null,
    checkInAt: times?.checkInAt ?? null,
    checkOutAt: times?.checkOutAt ?? null,
    isPresenceProven: isPresenceProven(visit, record) && visit.status !== "missed",
    isCorrected: Boolean(correction?.decision),
    isUnderReview: holds.some((type) => AWAITING_STAFF.includes(type)) || row.dispute === "open",
    dispute: row.dispute,
    awaitsFamily: questions.length > 0,
    questions,
    familyWordDueAt: visit.familyWordDueAt,
    isPresenceDenied: holds.includes("presence_denied"),
    disputeWindowEndsAt: visit.payoutEligibleAt,
  };
}
