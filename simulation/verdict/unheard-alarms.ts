import { addMinutes } from "date-fns";
import { sweepLane } from "@/lib/timers/sweep";
import { findDue, TIMERS } from "@/lib/timers/timers";
import { worksIncidents } from "../cast";
import { count } from "../tally";
import type { Incident } from "../view-care";
import type { World } from "../world";

/** A round of calls every five minutes, and a minute for it to leave. */
const LONGEST_SILENCE_MINUTES = 6;

/** When a text that names it last reached the phone of somebody who can take it, by the sandbox's own inbox. */
export function lastTextAbout({ providers }: World, { code, raisedAt }: Incident): Date | undefined {
  const text = providers.sms.findLast(({ to, token }) => token === code.replace("-", "") && worksIncidents(to));
  return text && new Date(text.at) >= raisedAt ? new Date(text.at) : undefined;
}

async function runAlarmTimers({ system, runtime }: World): Promise<void> {
  for (const timer of ["reading-alarm", "incident-escalation"] as const)
    for (const id of await findDue(system, timer)) await TIMERS[timer].handle(system, id);
  await sweepLane(runtime, "kavenegar");
  await runtime.idle();
}

/** Between rounds. While the timers and the phone lines work, an urgent incident must go on reaching a phone until it is taken. */
export async function silentIncidents(world: World): Promise<string[]> {
  const { clock, faults, quietSince } = world;
  const isCutOff = faults.some(({ fault }) => /^(kavenegar|smsir)\./.test(fault.target));
  if (isCutOff || clock.now < world.schedulerDownUntil) {
    quietSince.clear();
    return [];
  }
  const waiting = await world.sql<Incident[]>`
    select code, raised_at from incidents where status = 'open' and severity = 'urgent' order by id`;
  const isOverdue = (since: Date) => clock.now > addMinutes(since, LONGEST_SILENCE_MINUTES);
  const isSilent = (incident: Incident) => {
    const since = quietSince.get(incident.code) ?? clock.now;
    quietSince.set(incident.code, since);
    return [since, incident.raisedAt, lastTextAbout(world, incident) ?? since].every(isOverdue);
  };
  if (waiting.some(isSilent)) await runAlarmTimers(world);
  return waiting.filter(isSilent).map(({ code }) => `${code} is urgent, and has rung nobody for over five minutes`);
}

/** Staff take an urgent incident only once it has reached their phones, so an alarm was heard if it is part of one that they took. */
export async function unheardAlarms({ sql, alarms, counts }: World): Promise<string[]> {
  const heard = await sql<{ patient: string; at: Date }[]>`
    select p.code as patient, e.created_at as at from incident_entries e join incidents i on i.id = e.incident_id
    join bookings b on b.id = i.booking_id join patients p on p.id = b.patient_id
    where e.kind in ('reported', 'reading') and i.status <> 'open'
      -- One that a phone held until three days after its booking may wait for the morning.
      and (i.severity = 'urgent' or e.created_at >= coalesce(b.cancelled_at, b.ends_at) + interval '72 hours')`;
  count(counts, "Care", "alarms followed to a person", alarms.length);
  return alarms.flatMap(({ visit, patient, raisedAt, answeredAt }) =>
    heard.some((one) => one.patient === patient && one.at >= raisedAt && one.at <= answeredAt)
      ? []
      : `The alarm that came from ${visit} at ${raisedAt.toISOString()} reached nobody`,
  );
}
