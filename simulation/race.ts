import { isAppError } from "@/lib/platform/errors";
import type { Dice } from "./dice";
import type { World } from "./world";

/** Does things at once, or in a chosen order in a run that has to repeat. It is a refusal only if each of them is. */
export async function race({ concurrency }: World, dice: Dice, rivals: (() => Promise<unknown>)[]): Promise<void> {
  const running = [];
  for (const rival of dice.shuffle(rivals)) {
    running.push(Promise.allSettled([rival()]));
    if (concurrency === 1) await running.at(-1);
  }
  const errors = (await Promise.all(running)).flat().flatMap((end) => (end.status === "rejected" ? [end.reason] : []));
  const fault = errors.find((error) => !isAppError(error));
  if (fault || errors.length === rivals.length) throw fault ?? errors[0];
}
