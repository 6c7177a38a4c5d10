import { addHours, differenceInHours } from "date-fns";
import { answerMove, proposeMove } from "@/lib/changes/moves";
import { shiftDay, tehranDay } from "@/lib/iran";
import { action, doing, sideOf } from "../action";
import { race } from "../race";
import type { View } from "../view";
import type { Move } from "../view-changes";
import type { World } from "../world";
import { prepareToCancel } from "./cancellations";
import { START_TIMES } from "./requests";

const proposal = (by: Move["by"], odds: number) =>
  action({
    name: `${by} proposes a move`,
    among: ({ visits, now }) =>
      visits.filter(
        ({ status, isExtraTime, startsAt }) => status === "scheduled" && !isExtraTime && startsAt > addHours(now, 1),
      ),
    odds: ({ startsAt }, { now }) => (differenceInHours(startsAt, now) < 24 ? odds : odds / 6),
    run(world, visit, dice) {
      const day = shiftDay(tehranDay(world.clock.now), dice.between(0, 3));
      return proposeMove(sideOf(world, visit, by), { code: visit.code, day, startTime: dice.pick(START_TIMES) });
    },
  });

/** Some are left to lapse. */
const noticed = ({ moves }: View) => moves.filter(({ id }) => id % 8 !== 0);
const otherSide = (world: World, move: Move) => sideOf(world, move, move.by === "family" ? "nurse" : "family");

function accept(world: World, move: Move) {
  const { code, visit, requestId, to, familyAskedAt } = move;
  return doing(
    world,
    { code: visit, requestId },
    { is: "moved", to: to.getTime(), familyAskedAt: familyAskedAt?.getTime() ?? null },
    () => answerMove(otherSide(world, move), { code, accepts: true }),
  );
}

export const MOVES = [
  proposal("family", 0.01),
  proposal("nurse", 0.004),
  action({ name: "a move is accepted", among: noticed, odds: 0.5, run: accept }),
  action({
    name: "a move is declined",
    among: noticed,
    odds: 0.05,
    run: (world, move) => answerMove(otherSide(world, move), { code: move.code, accepts: false }),
  }),
  action({
    name: "a move is taken back",
    among: noticed,
    odds: 0.04,
    run: (world, move) => answerMove(sideOf(world, move, move.by), { code: move.code, accepts: false }),
  }),
  action({
    name: "a move races a cancellation",
    among: noticed,
    odds: 0.12,
    async run(world, move, dice) {
      const by = dice.pick(["family_cancels", "family_cancels", "nurse_cancels", "staff_cancel"] as const);
      // The refund has been shown already, so that the two meet at the visit's lock.
      const confirm = await prepareToCancel(world, { ...move, code: move.visit }, by, dice);
      await race(world, dice, [() => accept(world, move), confirm]);
    },
  }),
];
