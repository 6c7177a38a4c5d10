import { inspect } from "node:util";
import { differenceInDays } from "date-fns";
import { ACTIONS } from "./actions";
import { reviewFaults } from "./actions/faults";
import { enrolNurse, NURSES_AT_WORK } from "./cast";
import { createDice } from "./dice";
import { playRestore } from "./restore";
import { type Disaster, noteDisaster, takeBackup } from "./restore/moment";
import { chooseSteps, playRound } from "./round";
import { openStage, type Venue } from "./stage";
import { type Counts, totalOf } from "./tally";
import { maybeStopServer, passTime } from "./time";
import { countOutcomes, LONG_RUN_STEPS, neverReached } from "./verdict/coverage";
import { judge } from "./verdict/judge";
import { staleDraft } from "./verdict/stale-draft";
import { silentIncidents } from "./verdict/unheard-alarms";
import { survey } from "./view";
import { windDown } from "./wind-down";
import { populate, type World } from "./world";

/** Autovacuum goes by real time, which is far too slow for tables that grow by months in minutes. */
const VACUUM_EVERY_ROUNDS = 250;

/** How much the restore at the end of a run loses. */
const STEPS_LOST = 600;

const CHECK_DRAFT_EVERY_ROUNDS = 5;

type Run = Venue & { steps: number; onProgress?: (stepsTaken: number) => void };

export type Problems = Partial<
  Record<"errors" | "books" | "sandbox" | "stuck" | "fairness" | "care" | "restore" | "coverage", string[]>
>;

const stepsIn = (counts: Counts) =>
  totalOf(counts, "Steps done") + totalOf(counts, "Steps refused") + totalOf(counts, "Steps aborted");

/** Returns what the restore at the end needs: how things stood when the run stopped, some days after its backup. */
async function play(world: World, { steps, onProgress }: Run): Promise<Disaster> {
  let backup: Awaited<ReturnType<typeof takeBackup>> | undefined;
  for (let round = 0; stepsIn(world.counts) < steps && world.failures.length === 0; round++) {
    if (stepsIn(world.counts) >= Math.max(steps / 2, steps - STEPS_LOST)) backup ??= await takeBackup(world);
    await maybeStopServer(world, createDice(world.seed, "downtime", round));
    const dice = createDice(world.seed, "round", round);
    const view = await survey(world, round);
    // Credentials run out, and nobody here renews one.
    const atWork = view.nurses.filter((nurse) => (nurse.isVerified || nurse.isSuspended) && !nurse.isLeaving);
    if (atWork.length < NURSES_AT_WORK) world.nurses.push(await enrolNurse(world, dice, world.nurses.length));

    passTime(world, view, dice);
    reviewFaults(world);
    world.desk.clear();
    const possible = ACTIONS.flatMap((action) => action.stepsIn({ ...view, now: world.clock.now }, world));
    await playRound(world, chooseSteps(possible, dice).slice(0, steps - stepsIn(world.counts)), round);

    for (const silence of await silentIncidents(world)) world.unheard.add(silence);
    if (round % CHECK_DRAFT_EVERY_ROUNDS === 0) world.failures.push(...(await staleDraft(world)));
    if (round % VACUUM_EVERY_ROUNDS === 50) await world.sql`vacuum analyze`;
    onProgress?.(stepsIn(world.counts));
  }
  return noteDisaster(world, backup ?? (await takeBackup(world)));
}

export type Outcome = Awaited<ReturnType<typeof simulate>>;

/** Plays a run, winds it down, judges it, and then restores a backup from before its end. The first unexpected error ends it early. */
export async function simulate(run: Run) {
  const stage = await openStage(run);
  try {
    const world = await populate(stage);
    const { counts, failures: errors, clock } = world;
    const fail = (error: unknown) => errors.push(inspect(error));
    const start = clock.now;

    const disaster = await play(world, run).catch((error) => void fail(error));
    const days = differenceInDays(clock.now, start);
    if (errors.length === 0) await windDown(world).catch(fail);
    const verdict = errors.length === 0 ? await judge(world) : null;
    await countOutcomes(world);
    const restore =
      (verdict && disaster && (await playRestore(world, disaster).catch((error) => void fail(error)))) || [];

    const coverage = verdict && run.steps >= LONG_RUN_STEPS ? neverReached(counts) : [];
    const found = Object.entries({ errors, ...verdict?.problems, restore, coverage }).filter(
      ([, lines]) => lines.length > 0,
    );
    const problems: Problems = Object.fromEntries(found);
    return { steps: stepsIn(counts), days, counts, totals: verdict?.totals ?? [], problems };
  } finally {
    await stage.close();
  }
}
