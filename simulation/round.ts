import { inspect } from "node:util";
import { addSeconds } from "date-fns";
import { isAppError } from "@/lib/platform/errors";
import { NOTHING, type Step } from "./action";
import { createDice, type Dice } from "./dice";
import { isAbort } from "./power";
import { count } from "./tally";
import type { World } from "./world";

const RIVAL_ODDS = 0.25;
const SECONDS_A_STEP = 1;
/** Real time. Nothing takes this long unless it waits for ever. */
const HUNG_AFTER_MS = 120_000;

/** Another step about the same booking or nurse, or the same step again, as from a double click. */
function rivalOf(step: Step, possible: Step[], dice: Dice): Step {
  const key = step.subject.requestId && dice.chance(0.7) ? "requestId" : "nurseId";
  const rivals = step.subject[key] ? possible.filter(({ subject }) => subject[key] === step.subject[key]) : [step];
  return dice.pickBy(rivals, ({ odds }) => Math.sqrt(odds));
}

/** Each possible step happens by its own odds, and some bring a rival, which comes next to it. */
export function chooseSteps(possible: Step[], dice: Dice): Step[] {
  return dice
    .shuffle(possible.filter(({ odds }) => dice.chance(odds)))
    .flatMap((step) => (dice.chance(RIVAL_ODDS) ? dice.shuffle([step, rivalOf(step, possible, dice)]) : [step]));
}

async function take(world: World, { name, run }: Step, dice: Dice): Promise<void> {
  try {
    if ((await run(dice)) !== NOTHING) count(world.counts, "Steps done", name);
  } catch (error) {
    if (isAbort(error)) count(world.counts, "Steps aborted", name);
    else if (isAppError(error)) count(world.counts, "Steps refused", error.code);
    else world.failures.push(`"${name}" threw ${inspect(error, { depth: 2 })}`);
  }
  // A step that runs alone must not even race its own background work for the clock.
  if (world.concurrency === 1) await world.runtime.idle();
  world.clock.now = addSeconds(world.clock.now, SECONDS_A_STEP);
}

async function unlessHung(steps: Step[], work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const hung = new Promise((_, reject) => {
    const complain = () => reject(new Error(`These steps never ended: ${steps.map(({ name }) => name).join(", ")}`));
    timer = setTimeout(complain, HUNG_AFTER_MS);
  });
  await Promise.race([work, hung]).finally(() => clearTimeout(timer));
}

/** Takes the steps, `atOnce` at a time. An app that died among them is restarted when all its work has unwound. */
export async function playRound(world: World, steps: Step[], round: string | number, atOnce = world.concurrency) {
  for (let first = 0; first < steps.length && world.failures.length === 0; first += atOnce) {
    const together = steps.slice(first, first + atOnce);
    const taken = together.map((step, place) => take(world, step, createDice(world.seed, round, first + place)));
    await unlessHung(together, Promise.all(taken).then(world.runtime.idle));
    world.power.isOn = true;
  }
}
