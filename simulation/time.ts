import { addMinutes, addSeconds, min } from "date-fns";
import { beat, noticeDowntime } from "@/lib/outages/heartbeat";
import type { Dice } from "./dice";
import { count } from "./tally";
import type { View } from "./view";
import type { World } from "./world";

export const JUMPS = ["by minutes", "to the next visit", "to the brink of a deadline", "by hours or days"] as const;

function nextOf(instants: Date[], now: Date): Date {
  return min([...instants.filter((instant) => instant > now), addMinutes(now, 6 * 60)]);
}

/** Between rounds. The clock mostly waits for a family that is paying or needs cover, and otherwise for the next visit. */
export function passTime(world: World, { requests, visits, covers }: View, dice: Dice): void {
  const { now } = world.clock;
  const pressing = requests.filter(({ isPressing }) => isPressing);
  const isAnyonePaying = pressing.some(({ status }) => status === "accepted_awaiting_payment") || pressing.length > 2;
  // A search that begins once a nurse is overdue is over within the hour.
  const isCoverUrgent = covers.some(({ endsAt }) => endsAt > now && endsAt < addMinutes(now, 60));
  const odds = isAnyonePaying || isCoverUrgent ? [86, 9, 4, 1] : [10, 81, 6, 3];
  const jump = dice.pickBy(JUMPS, (kind) => odds[JUMPS.indexOf(kind)] ?? 0);
  // Now and then it also waits until a nurse is overdue, while there is still time to find another.
  const overdueAt = visits.flatMap(({ id, status, startsAt }) =>
    status === "scheduled" && id % 3 === 0 ? addMinutes(startsAt, 20) : [],
  );
  const landings = {
    "by minutes": () => addMinutes(now, dice.between(1, 6)),
    "to the next visit": () =>
      addMinutes(
        nextOf(visits.flatMap(({ startsAt, endsAt }) => [startsAt, endsAt]).concat(overdueAt), now),
        dice.between(0, 14),
      ),
    // The round's own steps then carry the clock across it.
    "to the brink of a deadline": () =>
      addSeconds(
        nextOf(
          world.wakes.map(({ at }) => addSeconds(at, -4)),
          now,
        ),
        dice.between(0, 4),
      ),
    "by hours or days": () => addMinutes(now, dice.between(1, dice.pick([3, 12, 50]) * 60)),
  };
  world.clock.now = landings[jump]();
  count(world.counts, "Clock jumps", jump);
  if (world.clock.now < world.schedulerDownUntil)
    count(world.counts, "Clock jumps", "of these, with no timers running");
}

const DOWNTIME_ODDS = 0.004;

/** Between rounds, since nothing at all happens meanwhile. The server then starts as a real one does. */
export async function maybeStopServer({ clock, system, runtime, downtime, counts }: World, dice: Dice): Promise<void> {
  if (!dice.chance(DOWNTIME_ODDS)) return;
  const from = clock.now.getTime();
  await beat(system, "server");
  clock.now = addMinutes(clock.now, dice.pick([20, 5 * 60, 30 * 60, 4 * 24 * 60]));
  downtime.push({ from, until: clock.now.getTime() });
  await noticeDowntime(system);
  await runtime.idle();
  count(counts, "Clock jumps", "with the server down");
}
