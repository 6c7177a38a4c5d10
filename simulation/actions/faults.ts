import { addMinutes } from "date-fns";
import { FAULTS, type Fault } from "@/sandbox/fault-kinds";
import { setFault } from "@/sandbox/faults";
import { action, ONCE } from "../action";
import { count } from "../tally";
import { ABORTABLE_CALLS } from "../wire";
import type { World } from "../world";

const TARGETS = Object.keys(FAULTS) as Fault["target"][];

/**
 * The checks of who a nurse is move no money, a wrong amount that cannot be reversed is settled outside
 * the books, and a hang needs somebody to end it: see timers.ts.
 */
const SPOILABLE = TARGETS.filter(
  (target) => !/identity|liveness|shahkar|iban|zarinpal.token|saman.amount/.test(target),
).flatMap((target) => FAULTS[target].flatMap((mode): Fault[] => (mode === "hang" ? [] : [{ target, mode }])));

export const FAULT_MODES = [...new Set(SPOILABLE.map(({ mode }) => mode))];

/** The more that can go wrong at a call that moves money, the more often it is spoiled. */
const weightOf = ({ target, mode }: Fault) =>
  (/verify|settle|reverse|refund|cancel|update|submit|bank/.test(target) ? 3 : 1) * (mode === "lost_reply" ? 2 : 1);

function inject(world: World, fault: Fault, minutes: number): void {
  setFault(world.providers, fault);
  world.faults.push({ fault, times: fault.times, until: addMinutes(world.clock.now, minutes) });
}

/** Counts the faults that have struck since the last look, and ends those whose time is up. */
export function reviewFaults(world: World): void {
  for (const injected of world.faults) {
    const { fault, times = 0, until } = injected;
    if (times > (fault.times ?? 0)) count(world.counts, "Calls spoiled", fault.mode, times - (fault.times ?? 0));
    injected.times = fault.times;
    if (world.clock.now >= until && world.providers.faults.includes(fault))
      setFault(world.providers, { ...fault, mode: "off" });
  }
  world.faults = world.faults.filter(({ fault }) => world.providers.faults.includes(fault));
}

export const outage = (name: string, odds: number, which: RegExp, lengths: number[]) =>
  action({
    name,
    among: ONCE,
    odds,
    async run(world, _, dice) {
      const minutes = dice.pick(lengths);
      for (const target of TARGETS.filter((one) => which.test(one))) inject(world, { target, mode: "down" }, minutes);
    },
  });

const HOURS = 60;

/** For a fault that is too rare among all the others for a run to be sure of it. */
const spoiling = (name: string, odds: number, fault: Fault) =>
  action({ name, among: ONCE, odds, run: async (world) => inject(world, { ...fault, times: 1 }, 72 * HOURS) });

export const FAULT_INJECTIONS = [
  action({
    name: "a provider's next calls are spoiled",
    among: ONCE,
    odds: 0.3,
    run: async (world, _, dice) =>
      inject(world, { ...dice.pickBy(SPOILABLE, weightOf), times: dice.pick([1, 1, 1, 2, 5]) }, 72 * HOURS),
  }),
  outage("ZarinPal goes down", 0.012, /^zarinpal\./, [3, 20, 90, 30 * HOURS]),
  outage("Saman goes down", 0.012, /^saman\.(?!amount)/, [3, 20, 40, 90, 30 * HOURS]),
  outage("SnappPay goes down", 0.012, /^snapppay\.(?!login)/, [3, 20, 90, 30 * HOURS]),
  outage("Moadian goes down", 0.006, /^moadian\./, [20, 3 * HOURS, 100 * HOURS]),
  outage("Jibit goes down", 0.008, /^jibit\.transferor/, [20, 3 * HOURS, 70 * HOURS]),
  outage("Jibit stops answering inquiries", 0.008, /^jibit\.inquiry/, [60 * HOURS, 100 * HOURS]),
  spoiling("Moadian refuses a document", 0.01, { target: "moadian.invoice", mode: "refuse" }),
  action({
    name: "the app is set to die at a provider call",
    among: ONCE,
    odds: 0.09,
    run: async ({ aborts }, _, dice) => aborts.set(dice.pick(ABORTABLE_CALLS), dice.chance(0.75) ? "after" : "before"),
  }),
];
