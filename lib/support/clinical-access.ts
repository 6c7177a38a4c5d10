import { sql } from "drizzle-orm";
import { bookings, nurseVerifications } from "@/db/schema";

/**
 * For a query that joins a booking. Its nurse may see the patient from confirmation until the last dispute window
 * closes, unless it is cancelled or she is suspended. A booking that never completes lapses as if it had on time.
 */
export const nurseMaySeePatient = (now: Date) => sql<boolean>`(
  ${bookings.status} <> 'cancelled'
  and coalesce(${bookings.disputeWindowEndsAt}, ${bookings.endsAt} + ${bookings.disputeWindowHours} * interval '1 hour') > ${now.toISOString()}
  and not exists (select from ${nurseVerifications} standing where standing.nurse_id = ${bookings.nurseId} and standing.status = 'suspended')
)`;
