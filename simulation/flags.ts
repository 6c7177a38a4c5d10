import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError } from "commander";
import { LONG_RUN_STEPS } from "./verdict/coverage";

export type Flags = { seed: number; steps: number; concurrency: number; keep?: boolean };

const wholeNumber = (least: number, most: number) => (typed: string) => {
  if (/^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most) return Number(typed);
  throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
};

export const simulateCommand = () =>
  new Command("npm run simulate --")
    .description("Drive the real use cases at random, through faults, and check that no rial is lost.")
    .option("--seed <number>", "where every choice comes from", wholeNumber(0, 2 ** 32), randomInt(1_000_000))
    .option("--steps <number>", "how many actions to take", wholeNumber(1, 10_000_000), 2000)
    .option("--concurrency <number>", "how many may run at once", wholeNumber(1, 32), 8)
    .option("--keep", "leave the database's folder behind, to look into")
    .addHelpText(
      "after",
      `\nFrom ${LONG_RUN_STEPS} steps, a run also fails if some event or final state never occurred.`,
    )
    .showHelpAfterError("Usage: npm run simulate -- --seed N --steps N");

export const commandFor = ({ seed, steps, concurrency }: Flags) =>
  `npm run simulate -- --seed ${seed} --steps ${steps} --concurrency ${concurrency}`;
