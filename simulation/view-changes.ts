import type { Asker, Reason } from "./fairness/deeds";
import type { World } from "./world";

export type Booked = { requestId: number; nurseId: number; customerId: number };

type OfVisit = Booked & { id: number; code: string; visit: string; booking: string; patient: string };

/** A nurse's has a `familyAskedAt` if it is her answer to one of the family's. */
export type Move = OfVisit & { by: "family" | "nurse"; to: Date; familyAskedAt: Date | null };

export type Cover = OfVisit & {
  askedBy: Exclude<Asker, "platform"> | "system";
  endsAt: Date;
  takenBy: number | null;
  /** The nurses who have it on offer. */
  offeredTo: number[];
};

/** `visits` are those that it cancelled. */
export type Report = Booked & {
  code: string;
  reason: Reason;
  patient: string;
  visits: { code: string; requestId: number }[];
};

/** `first` is the code of its first request, and `requestId` its latest. */
export type Schedule = Booked & {
  id: number;
  code: string;
  first: string;
  patient: string;
  hasBegun: boolean;
  tendAt: Date | null;
  newPriceIrr: bigint | null;
};

/** The changes of plan that await somebody, and the ongoing care that has not ended. */
export async function surveyChanges({ sql }: World) {
  const booked = sql`b.booking_request_id::int as request_id, b.customer_id::int, p.code as patient`;
  const ofVisit = sql`it.id::int, it.code, s.code as visit, b.code as booking, s.nurse_id::int, ${booked}`;
  const itsVisit = sql`join booking_sessions s on s.id = it.booking_session_id
    join bookings b on b.id = s.booking_id join patients p on p.id = b.patient_id`;
  const [moves, covers, reports, schedules, deaths] = await Promise.all([
    sql<Move[]>`
      select ${ofVisit}, proposed_by as by, to_starts_at as to, (
        select max(created_at) from visit_moves asked
        where asked.booking_session_id = it.booking_session_id and asked.from_starts_at = it.from_starts_at
          and asked.proposed_by = 'family' and asked.status in ('proposed', 'declined')) as family_asked_at
      from visit_moves it ${itsVisit} where it.status = 'proposed' order by it.id`,
    sql<Cover[]>`
      select ${ofVisit}, asked_by, it.ends_at, to_nurse_id::int as taken_by, array(
        select nurse_id::int from cover_offers where cover_id = it.id and declined_at is null order by nurse_id) as offered_to
      from visit_covers it ${itsVisit} where it.status in ('seeking', 'taken') order by it.id`,
    sql<Report[]>`
      select it.code, it.reason, b.nurse_id::int, ${booked}, (
        select coalesce(json_agg(json_build_object('code', s.code, 'requestId', own.booking_request_id) order by s.id), '[]')
        from cancellation_events e join booking_sessions s on s.cancellation_event_id = e.id
        join bookings own on own.id = s.booking_id where e.pause_id = it.id) as visits
      from care_pauses it join bookings b on b.id = it.booking_id join patients p on p.id = it.patient_id
      where it.status = 'reported' order by it.id`,
    sql<Schedule[]>`
      select it.id::int, it.code, it.nurse_id::int, it.customer_id::int, p.code as patient, periods.*, tend_at,
        it.status = 'active' as has_begun, case when new_price_answer_by is not null then new_price_irr end as new_price_irr
      from recurring_booking_schedules it join patients p on p.id = it.patient_id, lateral (
        select (array_agg(code order by id))[1] as first, max(id)::int as request_id
        from booking_requests where schedule_id = it.id) periods
      where it.status <> 'ended' order by it.id`,
    sql<{ code: string }[]>`select code from patients where death_confirmed_at is not null`,
  ]);
  return { moves, covers, reports, schedules, deceased: deaths.map(({ code }) => code) };
}
