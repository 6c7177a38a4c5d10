import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { createShutdown } from "@/cli/shutdown";
import { HEADINGS } from "../report";
import { BUGS, type Bug, plant } from "./bugs";

const [SEED, STEPS] = [1, 1000];
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const COPIED = ["cli", "db", "demo", "lib", "sandbox", "simulation", "package.json", "tsconfig.json"];

const shutdown = createShutdown();
const copy = mkdtempSync(join(tmpdir(), "balinyaar-planted-"));
shutdown.track({ stop: async () => rmSync(copy, { recursive: true }) });
for (const name of COPIED) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));

async function simulateCopy({ concurrency = 1, steps = STEPS }: Pick<Bug, "concurrency" | "steps"> = {}) {
  const flags = Object.entries({ seed: SEED, steps, concurrency }).map(([flag, value]) => `--${flag}=${value}`);
  const run = spawn(process.execPath, ["--import", "./cli/typescript.mjs", "simulation/main.ts", ...flags], {
    cwd: copy,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(run, "exit");
  shutdown.track({ stop: async () => void (run.kill() && (await exited)) });
  const lines = (await text(run.stdout)).split("\n");
  const findings = Object.entries(HEADINGS).flatMap(([check, heading]) => {
    const at = lines.findIndex((line) => line.startsWith(heading));
    return at < 0 ? [] : [{ check, words: `${lines[at]}: ${lines[at + 1]?.trim().slice(0, 160)}` }];
  });
  for (const { words } of findings) console.log(`  ${words}`);
  return { hasPassed: (await exited)[0] === 0, checks: findings.map(({ check }) => check) };
}

async function isCaught(bug: Bug): Promise<boolean> {
  const file = join(copy, bug.file);
  const source = readFileSync(file, "utf8");
  writeFileSync(file, plant(bug, source));
  const { hasPassed, checks } = await simulateCopy(bug);
  writeFileSync(file, source);
  return !hasPassed && checks.includes(bug.caughtBy) && (!bug.isSeenByNoOther || checks.length === 1);
}

let areAllCaught = false;
process.on("exit", () => {
  process.exitCode = areAllCaught ? 0 : 1;
});

try {
  console.log(`Seed ${SEED}, ${STEPS} steps, on a copy of the source.\n\nWith no bug planted`);
  const results = [(await simulateCopy()).hasPassed];
  console.log(results[0] ? "  Passed." : "  FAILED, so what follows proves nothing.");
  for (const bug of BUGS) {
    console.log(`\n${bug.name} (${bug.file})`);
    results.push(await isCaught(bug));
    console.log(results.at(-1) ? "  Caught." : `  NOT CAUGHT as expected: ${HEADINGS[bug.caughtBy]}.`);
  }
  areAllCaught = results.every(Boolean);
} finally {
  await shutdown.stopAll();
}
