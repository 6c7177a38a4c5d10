import { addHours } from "date-fns";
import { sweep } from "@/lib/timers/sweep";
import { findDue, TIMERS } from "@/lib/timers/timers";
import { action, NOTHING, ONCE } from "../action";
import type { View } from "../view";
import type { World } from "../world";

const whileRunning = ({ now }: View, { schedulerDownUntil }: World) => (now >= schedulerDownUntil ? ONCE() : []);

export const SCHEDULER = [
  action({ name: "timers are swept", among: whileRunning, odds: 0.45, run: ({ runtime }) => sweep(runtime) }),
  action({
    name: "a timer fires twice at once",
    among: whileRunning,
    odds: 0.25,
    async run({ system }, _, dice) {
      const timer = dice.pick(["payment-check", "refund-check", "transfer-check", "visit-missed"] as const);
      const due = await findDue(system, timer);
      if (due.length === 0) return NOTHING;
      const id = dice.pick(due);
      const firings = await Promise.allSettled([TIMERS[timer].handle(system, id), TIMERS[timer].handle(system, id)]);
      for (const firing of firings) if (firing.status === "rejected") throw asFailure(firing.reason);
    },
  }),
  action({
    name: "a timer fires early or late",
    among: (view, world) => (world.wakes.length > 0 ? whileRunning(view, world) : []),
    odds: 0.15,
    run({ system, wakes }, _, dice) {
      const { timer, id } = dice.pick(wakes);
      return TIMERS[timer].handle(system, id).catch((error) => Promise.reject(asFailure(error)));
    },
  }),
  action({
    name: "the scheduler stops for a while",
    among: whileRunning,
    odds: 0.012,
    async run(world, _, dice) {
      world.schedulerDownUntil = addHours(world.clock.now, dice.pick([1, 3, 12, 50]));
    },
  }),
];

/** Nobody is there to be told of a timer's refusal, so one is a fault like any other error. */
const asFailure = (cause: unknown) => new Error("A timer failed", { cause });
