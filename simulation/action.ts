import type { Dice } from "./dice";
import type { Deed } from "./fairness/deeds";
import type { View } from "./view";
import type { Booked } from "./view-changes";
import type { World } from "./world";

/** What a step is about. Steps about the same request or nurse are made to race. */
type Subject = object & { requestId?: number; nurseId?: number };

/** What a step returns when a look showed that there was nothing to do. It is not counted as a step. */
export const NOTHING = Symbol("nothing to do");

type Definition<Target extends Subject> = {
  name: string;
  /** What it could be done to. */
  among: (view: View, world: World) => readonly Target[];
  /** How likely it is in one round, for each of those. */
  odds: number | ((target: Target, view: View, world: World) => number);
  run: (world: World, target: Target, dice: Dice) => Promise<unknown>;
  /** Work that the product hands to staff, which they finish when the run winds down. */
  isChore?: boolean;
};

export type Step = {
  name: string;
  odds: number;
  subject: Subject;
  run: (dice: Dice) => Promise<unknown>;
};

type Action = { name: string; isChore: boolean; stepsIn: (view: View, world: World) => Step[] };

export function action<Target extends Subject>({
  name,
  among,
  odds,
  run,
  isChore = false,
}: Definition<Target>): Action {
  return {
    name,
    isChore,
    stepsIn: (view, world) =>
      among(view, world).map((subject) => ({
        name,
        subject,
        odds: typeof odds === "number" ? odds : odds(subject, view, world),
        run: (dice) => run(world, subject, dice),
      })),
  };
}

/** For an action that is about no record in particular. */
export const ONCE = () => [{}];

export const REASON = "نمونه";

/** Who acts for a side of a visit or a booking. */
export const sideOf = (world: World, about: Booked, side: "family" | "nurse" | "staff") =>
  side === "staff" ? world.support : side === "family" ? world.familyOf(about) : world.nurseOf(about).ctx;

/** One filling of a form that acts once. */
export const form = (dice: Dice, { code }: { code: string }) => ({ code, submissionKey: dice.uuid() });

/** Does something about a visit, and notes it for the fairness model if the product accepts it. */
export const doing = (
  world: World,
  visit: { code: string; requestId: number },
  deed: Deed,
  act: () => Promise<unknown>,
) => world.diary.record(visit, () => act().then(() => [{ visit: visit.code, deed }]));
