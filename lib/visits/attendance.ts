import { eq } from "drizzle-orm";
import { bookingSessions, bookings, visitVerifications } from "@/db/schema";
import type { Visit } from "@/lib/booking/sessions";
import type { Context } from "@/lib/platform/context";
import { nurseMaySeePatient } from "@/lib/support/clinical-access";

const { checkInAt, checkOutAt, checkInAddressMatch, checkInByDoorCode } = visitVerifications;

/** Visits with their booking and arrival record. GPS points stay in the database. */
export function selectVisits(ctx: Context) {
  return ctx.db
    .select({
      visit: bookingSessions,
      booking: bookings,
      isOpenToNurse: nurseMaySeePatient(ctx.now),
      record: { checkInAt, checkOutAt, checkInAddressMatch, checkInByDoorCode },
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .leftJoin(visitVerifications, eq(visitVerifications.bookingSessionId, bookingSessions.id));
}

export type VisitRow = Awaited<ReturnType<typeof selectVisits>>[number];

/** `overdue` is a visit whose time went by with no check-in. */
export type VisitState = Visit["status"] | "overdue";

/** What both parties may know of a visit. */
export function attendanceOf({ visit, record }: VisitRow, now: Date) {
  const state: VisitState = visit.status === "scheduled" && now >= visit.endsAt ? "overdue" : visit.status;
  return {
    code: visit.code,
    number: visit.sessionIndex,
    startsAt: visit.startsAt,
    endsAt: visit.endsAt,
    state,
    checkInAt: record?.checkInAt ?? null,
    checkOutAt: record?.checkOutAt ?? null,
    isPresenceProven: Boolean(record?.checkInAddressMatch || record?.checkInByDoorCode || visit.familyConfirmedAt),
    disputeWindowEndsAt: visit.payoutEligibleAt,
  };
}
