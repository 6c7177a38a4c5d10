import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { bookingSessions, bookings, nurseVerifications, visitCovers } from "@/db/schema";

/**
 * For a query that joins a booking, and a visit unless it names the nurse. She may see the patient from confirmation
 * until the last dispute window closes, unless it is cancelled or she is suspended. A booking that never completes
 * lapses as if it had on time. Once any visit has been covered, each nurse goes by her own visits alone.
 */
export function nurseMaySeePatient(now: Date, nurse: number | PgColumn = bookingSessions.nurseId) {
  const window = sql`${bookings.disputeWindowHours} * interval '1 hour'`;
  const visitWhere = (condition: SQL) =>
    sql`exists (select from ${bookingSessions} v where v.booking_id = ${bookings.id} and ${condition})`;
  return sql<boolean>`(
    ${bookings.status} <> 'cancelled'
    and case when ${visitWhere(sql`v.cover_due_at is not null`)}
      then ${visitWhere(sql`v.nurse_id = ${nurse} and v.status not in ('cancelled', 'missed')
        and coalesce(v.payout_eligible_at, v.ends_at + ${window}) > ${now.toISOString()}`)}
      else coalesce(${bookings.disputeWindowEndsAt}, ${bookings.endsAt} + ${window}) > ${now.toISOString()} end
    and not exists (select from ${nurseVerifications} standing where standing.nurse_id = ${nurse} and standing.status = 'suspended')
  )`;
}

/** For a query on bookings: she was booked for it, or has been approved to cover one of its visits. */
export const hasWorkedOn = (nurseId: number | PgColumn) => sql`(bookings.nurse_id = ${nurseId} or exists (
  select from ${bookingSessions} v join ${visitCovers} cover on cover.booking_session_id = v.id
  where v.booking_id = bookings.id and cover.to_nurse_id = ${nurseId} and cover.status = 'approved'))`;
