import type { Deed, Happening } from "../fairness/deeds";
import type { World } from "../world";

const DEEDS = {
  sought: { is: "cover_asked", by: "platform", mayNurseWork: false },
  stopped: { is: "cover_withdrawn" },
  cancelled: { is: "platform_cancels" },
  paid: { is: "extra_time_paid" },
  given_back: { is: "extra_time_given_back" },
} satisfies Record<string, Deed>;

/** What timers and gateways did, which nobody was there to note. The audit log says only when, and not at what price. */
export async function platformDeeds({ sql }: World): Promise<Happening[]> {
  const rows = await sql<{ visit: string; at: Date; kind: keyof typeof DEEDS }[]>`
    select s.code as visit, deed.created_at as at, kind from (
      select a.id, a.created_at, c.booking_session_id, case a.action when 'created' then 'sought' else 'stopped' end as kind
      from audit_logs a join visit_covers c on a.entity_type = 'visit_covers' and c.id = a.entity_id
      where a.actor_kind = 'system' and (a.action = 'created' or a.changed_fields_json #>> '{status,to}' = 'withdrawn')
      union all
      select a.id, a.created_at, line.booking_session_id,
        case r.reason_category when 'extra_time_unused' then 'given_back' else 'cancelled' end
      from audit_logs a join refunds r on a.entity_type = 'refunds' and r.id = a.entity_id
      join refund_lines line on line.refund_id = r.id
      where a.actor_kind = 'system' and a.action = 'created'
        and r.reason_category in ('nurse_unavailable', 'no_cover', 'extra_time_unused')
      union all
      select a.id, a.created_at, s.id, 'paid'
      from audit_logs a join booking_sessions s on a.entity_type = 'bookings' and s.booking_id = a.entity_id
      where a.action = 'confirmed' and s.follows_session_id is not null
    ) deed join booking_sessions s on s.id = deed.booking_session_id
    order by deed.id`;
  return rows.map(({ visit, at, kind }) => ({ visit, at: at.getTime(), deed: DEEDS[kind] }));
}

/** One story of both. Who was first within one second is unknown, so the caller tries it both ways. */
export function interleave(told: Happening[], platform: Happening[], isPlatformFirst: boolean): Happening[] {
  const placeOf = ({ at }: Happening) => told.findLastIndex((one) => (isPlatformFirst ? one.at < at : one.at <= at));
  const after = (place: number) => platform.filter((one) => placeOf(one) === place);
  return [...after(-1), ...told.flatMap((one, place) => [one, ...after(place)])];
}
