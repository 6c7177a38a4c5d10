import { keyringFor } from "@/lib/platform/crypto";
import { readDataEnv, SetupError } from "@/lib/platform/env";
import { connectWithKeys } from "@/lib/platform/key-holders";
import type { Progress } from "@/lib/platform/reseal-column";
import { rotateKeys } from "@/lib/platform/rotate-keys";
import { storageFor } from "@/lib/platform/storage";
import { findVariables } from "./find-variables";
import { createShutdown } from "./shutdown";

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
  const { message } = error.cause instanceof Error ? error.cause : error;
  throw new SetupError(`The rotation stopped (${message}). Keep every key, and run it again.`);
}

async function rotate(shutdown: ReturnType<typeof createShutdown>): Promise<void> {
  const env = readDataEnv(await findVariables(shutdown));
  const keyring = keyringFor(env);
  const pool = connectWithKeys(env);
  const { droppable, leftovers } = await rotateKeys({ pool, keyring, report: progressPrinter() }, storageFor(env))
    .catch(interrupted)
    .finally(() => pool.$client.end());

  for (const { what } of leftovers.slice(0, LEFTOVERS_SHOWN)) console.error(`${what}.`);
  if (leftovers.length > LEFTOVERS_SHOWN) console.error(`And ${figure(leftovers.length - LEFTOVERS_SHOWN)} more.`);
  const needed = [...new Set(leftovers.map(({ keyId }) => keyId))];
  const standing =
    needed.length > 0
      ? `Not everything could be re-encrypted, so keep ${quoted(needed)}.`
      : `Everything is sealed with key "${keyring.newestId}".`;
  const verdict =
    droppable.length > 0 ? `Keys that can now be dropped: ${quoted(droppable)}.` : "No key can be dropped.";
  console.log(`${standing} ${verdict}`);
  process.exitCode = leftovers.length > 0 ? 1 : 0;
}

export async function rotateKeysCommand(): Promise<void> {
  // A script must not take a rotation that was stopped for one that finished.
  const shutdown = createShutdown({ signalExitCode: 1 });
  await rotate(shutdown).finally(shutdown.stopAll);
}
