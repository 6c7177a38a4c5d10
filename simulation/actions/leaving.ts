import { closeAccount, keepAccount } from "@/lib/privacy/erasures";
import { action, ONCE } from "../action";
import { enrolFamily } from "../cast";
import type { View } from "../view";
import type { World } from "../world";
import { working } from "./nurses";

const everybody = ({ families, nurses }: World) => [...families, ...nurses];

const reconsidering = ({ erasures }: View, world: World) =>
  everybody(world).filter(({ ctx }) => erasures.some(({ userId, isDone }) => userId === ctx.actor.userId && !isDone));

export const LEAVING = [
  action({
    name: "a family closes its account, and another joins",
    among: ONCE,
    odds: 0.003,
    async run(world, _, dice) {
      const family = world.aFamily(dice);
      await closeAccount(family.ctx);
      world.families.push(await enrolFamily(world, dice.between(1000, 999_999)));
      family.hasLeft = true;
    },
  }),
  action({
    name: "a nurse closes her account",
    among: working,
    odds: 0.0002,
    run: (world, nurse) => closeAccount(world.nurseOf(nurse).ctx),
  }),
  action({
    name: "somebody keeps their account after all",
    among: reconsidering,
    odds: 0.001,
    run: (_, { ctx }) => keepAccount(ctx),
  }),
];
