import { addDays } from "date-fns";
import { sql } from "drizzle-orm";
import { AWAITED } from "@/lib/reconciliation/unsettled";
import { sweep } from "@/lib/timers/sweep";
import { ACTIONS } from "./actions";
import { reconcile } from "./actions/statements";
import { createDice } from "./dice";
import { playRound } from "./round";
import { leftovers } from "./verdict/leftovers";
import { survey } from "./view";
import type { World } from "./world";

const DAYS_A_TURN = 3;
/** Several times what the last visits, their payouts and the watch for returned transfers need. */
const MOST_TURNS = 40;

const CHORES = ACTIONS.filter(({ isChore }) => isChore);

/** Timers and staff take turns until it is done or plainly never will be. */
async function workOff(world: World, phase: string, isDone: () => Promise<boolean>): Promise<void> {
  for (let turn = 0; turn < MOST_TURNS && world.failures.length === 0 && !(await isDone()); turn++) {
    world.clock.now = addDays(world.clock.now, DAYS_A_TURN);
    await sweep(world.runtime);
    await world.runtime.idle();
    world.desk.clear();
    const view = await survey(world, turn);
    const chores = CHORES.flatMap((chore) => chore.stepsIn(view, world));
    await playRound(world, createDice(world.seed, phase, turn).shuffle(chores), `${phase} ${turn}`, 1);
  }
}

/** A payment counts as missing only once a statement has gone past it, and after the last ones none will. */
async function settleTheLast(world: World): Promise<void> {
  const last = await world.runtime.pool.execute<{ reference: string }>(sql`select reference from ${AWAITED} item
    where not exists (select from settlement_statements where gateway_id = item.gateway_id and covers_until >= item.at)`);
  const withheld = world.providers.payments.filter(({ refId }) =>
    last.some(({ reference }) => reference === String(refId)),
  );
  for (const payment of withheld) payment.withheld = 0;
  if (withheld.length > 0) for (const gateway of world.gateways) await reconcile(world, gateway, new Date(0));
}

/** No more faults and no more customers. Timers and staff finish what is open, and the gateways settle the rest. */
export async function windDown(running: World): Promise<void> {
  // What staff do here is not what the run is asked to have reached.
  const world = { ...running, counts: {} };
  world.providers.faults = [];
  world.aborts.clear();

  await workOff(world, "money", async () => (await leftovers(world, { exceptSettlement: true })).length === 0);
  world.clock.now = addDays(world.clock.now, 4);
  for (const gateway of world.gateways) await reconcile(world, gateway, new Date(0));
  await settleTheLast(world);
  await workOff(world, "statements", async () => (await leftovers(world)).length === 0);
}
