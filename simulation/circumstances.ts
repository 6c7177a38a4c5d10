import { AWAITING_STAFF } from "@/lib/support/visit-alerts";
import type { Deed } from "./fairness/deeds";
import type { World } from "./world";

/** What a family can see for itself of one of a patient's visits. */
export type Seen = {
  code: string;
  requestId: number;
  scheduleId: number | null;
  mayNurseWork: boolean;
  /** Staff are looking into it, so nobody can call it off. */
  isWithStaff: boolean;
};

/** The visits that are not over by an instant, and those whose refund awaits staff's word on a report. */
const visitsOf = ({ sql }: World, patient: string, since: Date) => sql<Seen[]>`
  select s.code, r.id::int as request_id, r.schedule_id::int, n.is_verified as may_nurse_work, exists (
    select from support_alerts where held_session_id = s.id and status = 'open' and type in ${sql(AWAITING_STAFF)}) as is_with_staff
  from patients p join booking_requests r on r.patient_id = p.id join bookings b on b.booking_request_id = r.id
  join booking_sessions s on s.booking_id = b.id join nurse_profiles n on n.id = s.nurse_id
  left join cancellation_events e on e.id = s.cancellation_event_id left join care_pauses pause on pause.id = e.pause_id
  where p.code = ${patient} and (s.ends_at > ${since} or pause.status = 'reported')
  order by s.id`;

/**
 * Does something whose cost turns on how a patient's visits stand, and notes the deed that `deedFor` gives for each.
 * A visit whose standing changed meanwhile is not judged.
 */
export async function doingAmong(
  world: World,
  { patient }: { patient: string },
  deedFor: (visit: Seen) => Deed | false,
  act: () => Promise<unknown>,
): Promise<void> {
  const { now } = world.clock;
  const toldOf = (visits: Seen[]) =>
    visits.flatMap((visit) => {
      const deed = deedFor(visit);
      return deed ? { visit: visit.code, requestId: visit.requestId, deed } : [];
    });
  const before = await visitsOf(world, patient, now);
  const told = toldOf(before);
  await world.diary.record(told, () => act().then(() => told.map(({ visit, deed }) => ({ visit, deed }))));

  for (const visit of await visitsOf(world, patient, now)) {
    const was = before.find(({ code }) => code === visit.code);
    if (JSON.stringify((was && deedFor(was)) || false) !== JSON.stringify(deedFor(visit)))
      world.diary.loseTrackOf(visit);
  }
}
