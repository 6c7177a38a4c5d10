import { found } from "@/lib/platform/errors";
import { gatherCast } from "./cast";
import { createDice, type Dice } from "./dice";
import { createDiary } from "./fairness/diary";
import type { Arrangement } from "./fairness/ongoing";
import { openMerchants } from "./merchants";
import { emptyOutside } from "./outside";
import type { Stage } from "./stage";

export type World = Awaited<ReturnType<typeof populate>>;

export async function populate(stage: Stage) {
  const dice = createDice(stage.seed, "cast");
  const cast = await gatherCast(stage, dice);
  return {
    ...stage,
    ...cast,
    ...(await openMerchants(stage, cast, dice)),
    ...emptyOutside(),
    diary: createDiary(stage.clock),
    /** By the code of each one's first request. */
    arrangements: new Map<string, Arrangement>(),
    providers: stage.sandbox.state,
    aFamily: (dice: Dice) => dice.pick(cast.families.filter(({ hasLeft }) => !hasLeft)),
    nurseOf: ({ nurseId }: { nurseId: number }) => found(cast.nurses.filter(({ id }) => id === nurseId)),
    familyOf: ({ customerId }: { customerId: number }) =>
      found(cast.families.filter(({ ctx }) => ctx.actor.customerId === customerId)).ctx,
  };
}
