import { randomBytes, randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startPostgres, THROWAWAY } from "@/cli/postgres";
import { createShutdown } from "@/cli/shutdown";
import { SetupError } from "@/lib/platform/env";
import { commandFor, type Flags, simulateCommand } from "./flags";
import { describeOutcome, figure } from "./report";
import { simulate } from "./simulate";

const PROGRESS_EVERY_STEPS = 2000;

const flags = simulateCommand().parse().opts<Flags>();
const { seed, steps, concurrency } = flags;

function progressPrinter() {
  let last = { taken: 0, at: 0 };
  return (taken: number) => {
    last.at ||= performance.now();
    if (taken - last.taken < PROGRESS_EVERY_STEPS) return;
    const at = performance.now();
    console.log(`${figure(taken, 9)} steps, ${((at - last.at) / (taken - last.taken)).toFixed(1)} ms each`);
    last = { taken, at };
  };
}

async function passes(shutdown: ReturnType<typeof createShutdown>): Promise<boolean> {
  process.env.BALINYAAR_ENCRYPTION_KEYS = `simulation:${randomBytes(32).toString("base64")}`;
  process.env.BALINYAAR_INDEX_KEY = randomUUID();
  const folder = mkdtempSync(join(tmpdir(), "balinyaar-simulation-"));
  const cluster = { dataDir: join(folder, "postgres"), password: randomUUID() };
  shutdown.track({
    stop: async () =>
      flags.keep
        ? console.log(`Kept ${cluster.dataDir}; user balinyaar, password ${cluster.password}.`)
        : rmSync(folder, { recursive: true }),
  });
  const { url: databaseUrl } = shutdown.track(await startPostgres(cluster, THROWAWAY));

  const venue = { databaseUrl, filesDir: join(folder, "files"), seed, concurrency };
  const outcome = await simulate({ ...venue, steps, onProgress: progressPrinter() });
  console.log(`\n${describeOutcome(outcome)}`);
  console.log(
    `${figure(outcome.steps)} steps over ${outcome.days} simulated days, in ${Math.round(process.uptime())} s.`,
  );
  return Object.keys(outcome.problems).length === 0;
}

console.log(`Seed ${seed}, ${figure(steps)} steps, up to ${concurrency} at once.`);
const shutdown = createShutdown();
// A run that is interrupted has not passed.
let hasPassed = false;
process.on("exit", () => {
  process.exitCode = hasPassed ? 0 : 1;
});

// An error that escapes its step must still stop PostgreSQL, and name the seed.
const crashed = new Promise<never>((_, reject) => process.on("uncaughtException", reject));

try {
  hasPassed = await Promise.race([passes(shutdown), crashed]);
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
}
await shutdown.stopAll();

if (hasPassed) console.log(`Seed ${seed} passed.`);
else {
  console.log(`Seed ${seed} FAILED. To repeat it: ${commandFor(flags)}`);
  if (concurrency > 1)
    console.log("The seed fixes every choice but not who wins a race, so it may take several tries.");
}
process.exit();
