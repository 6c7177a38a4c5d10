import { and, desc, eq, ne, sql } from "drizzle-orm";
import { bookingSessions, bookings, visitCorrections, visitDisputes, visitVerifications } from "@/db/schema";
import type { Visit } from "@/lib/booking/sessions";
import type { Context } from "@/lib/platform/context";
import { nurseMaySeePatient } from "@/lib/support/clinical-access";
import { AWAITING_FAMILY, AWAITING_STAFF, isHeldBy } from "@/lib/support/visit-alerts";

const { checkInAt, checkOutAt, checkInAddressMatch, checkInByDoorCode } = visitVerifications;

/** Visits with their booking, the nurse's record and staff's latest correction. GPS points stay in the database. */
export function selectVisits(ctx: Context) {
  const all = visitCorrections;
  const latest = ctx.db
    .select({ decision: all.decision, checkInAt: all.checkInAt, checkOutAt: all.checkOutAt })
    .from(all)
    .where(and(eq(all.bookingSessionId, bookingSessions.id), ne(all.decision, "unchanged")))
    .orderBy(desc(all.id))
    .limit(1)
    .as("correction");
  return ctx.db
    .select({
      visit: bookingSessions,
      booking: bookings,
      isOpenToNurse: nurseMaySeePatient(ctx.now),
      isUnderReview: isHeldBy(AWAITING_STAFF),
      awaitsFamily: isHeldBy(AWAITING_FAMILY),
      // One from an earlier window does not stop the family from disputing a newer decision.
      dispute: sql<
        "open" | "resolved" | null
      >`(select min(d.status) from ${visitDisputes} d where d.booking_session_id = ${bookingSessions.id}
        and (d.status = 'open' or d.window_ends_at = ${bookingSessions.payoutEligibleAt}))`,
      record: { checkInAt, checkOutAt, checkInAddressMatch, checkInByDoorCode },
      correction: { decision: latest.decision, checkInAt: latest.checkInAt, checkOutAt: latest.checkOutAt },
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(visitVerifications, eq(visitVerifications.bookingSessionId, bookingSessions.id))
    .leftJoinLateral(latest, sql`true`);
}

export type VisitRow = Awaited<ReturnType<typeof selectVisits>>[number];

/** `overdue` is a visit whose time went by with no check-in, and `nobody_home` one that the family missed. */
export type VisitState = Visit["status"] | "overdue" | "nobody_home";

function stateOf({ visit, correction }: VisitRow, now: Date): VisitState {
  if (visit.status === "scheduled" && now >= visit.endsAt) return "overdue";
  return correction?.decision === "family_no_show" ? "nobody_home" : visit.status;
}

/** What both parties may know of a visit. */
export function attendanceOf(row: VisitRow, now: Date) {
  const { visit, record, correction } = row;
  const state = stateOf(row, now);
  const times = correction && state !== "nobody_home" ? correction : record;
  const hasProof = record?.checkInAddressMatch || record?.checkInByDoorCode || visit.familyConfirmedAt;
  return {
    code: visit.code,
    number: visit.sessionIndex,
    startsAt: visit.startsAt,
    endsAt: visit.endsAt,
    state,
    checkInAt: times?.checkInAt ?? null,
    checkOutAt: times?.checkOutAt ?? null,
    isPresenceProven: Boolean(hasProof) && visit.status !== "missed",
    isCorrected: Boolean(correction?.decision),
    isUnderReview: row.isUnderReview || row.dispute === "open",
    dispute: row.dispute,
    awaitsFamily: row.awaitsFamily,
    disputeWindowEndsAt: visit.payoutEligibleAt,
  };
}
