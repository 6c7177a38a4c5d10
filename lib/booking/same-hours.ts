import { sql } from "drizzle-orm";
import type { Context } from "@/lib/platform/context";
import type { BookingRequest } from "./requests";

export type SameHours = { code: string; nurseName: string; visitCount: number; isPaid: boolean };

/**
 * Other nurses who are paid, or being paid just now, to be with this request's patient at some of its hours. Two can be
 * intended, so this only asks the family to say so.
 */
export function bookedForSameHours(ctx: Context, request: BookingRequest): Promise<SameHours[]> {
  // A nurse's holds are the visits that still stand: each is freed when its visit is cancelled or missed.
  return ctx.db.execute<SameHours>(sql`
    select other.code, concat_ws(' ', users.first_name, users.last_name) as "nurseName",
      count(distinct own.id)::int as "visitCount", other.status = 'converted' as "isPaid"
    from booking_requests other
    join nurse_time_holds held on held.booking_request_id = other.id and not held.is_cover
    join booking_request_visits own on own.starts_at < held.ends_at and held.starts_at < own.ends_at
    join nurse_profiles nurse on nurse.id = held.nurse_id join users on users.id = nurse.user_id
    where own.booking_request_id = ${request.id} and other.id <> ${request.id}
      and other.customer_id = ${request.customerId} and other.patient_id = ${request.patientId}
      and (other.status = 'converted' or other.hold_ends_at > ${ctx.now.toISOString()} and exists (
        select from payment_transactions where booking_request_id = other.id and status in ('created', 'pending', 'verifying')))
    group by other.id, users.id order by other.id`);
}
