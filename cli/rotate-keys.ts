import type { Progress } from "@/lib/keys/reseal-column";
import { rotateKeys } from "@/lib/keys/rotate-keys";
import { SetupError } from "@/lib/platform/env";
import { reasonOf } from "@/lib/platform/errors";
import { withData } from "./with-data";

const PROGRESS_EVERY_MS = 2_000;
const LEFTOVERS_SHOWN = 20;

const figure = (value: number) => value.toLocaleString("en-US");
const quoted = (keyIds: string[]) => keyIds.map((keyId) => `"${keyId}"`).join(", ");

/** Prints the end of each place's work, and a line every few seconds on the way there. */
function progressPrinter() {
  let printedAt = performance.now();
  return ({ place, done, total }: Progress) => {
    if (done < total && performance.now() - printedAt < PROGRESS_EVERY_MS) return;
    printedAt = performance.now();
    console.log(`${place}: ${figure(done)} of ${figure(total)}`);
  };
}

/** A failed query's own message lists its values, so only the cause is shown. */
function interrupted(error: Error): never {
  if (error instanceof SetupError) throw error;
  const message = reasonOf(error);
  throw new SetupError(`The rotation stopped (${message}). Keep every key, and run it again.`);
}

export async function rotateKeysCommand(): Promise<void> {
  const { droppable, leftovers, newestId } = await withData(async ({ pool, keyring, storage }) => ({
    ...(await rotateKeys({ pool, keyring, report: progressPrinter() }, storage).catch(interrupted)),
    newestId: keyring.newestId,
  }));

  for (const { what } of leftovers.slice(0, LEFTOVERS_SHOWN)) console.error(`${what}.`);
  if (leftovers.length > LEFTOVERS_SHOWN) console.error(`And ${figure(leftovers.length - LEFTOVERS_SHOWN)} more.`);
  const needed = [...new Set(leftovers.map(({ keyId }) => keyId))];
  const standing =
    needed.length > 0
      ? `Not everything could be re-encrypted, so keep ${quoted(needed)}.`
      : `Everything is sealed with key "${newestId}".`;
  const verdict =
    droppable.length > 0 ? `Keys that can now be dropped: ${quoted(droppable)}.` : "No key can be dropped.";
  console.log(`${standing} ${verdict}`);
  process.exitCode = leftovers.length > 0 ? 1 : 0;
}
