import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { requireFreePort } from "@/cli/ports";

/** Private to its owner, like a home folder, so that running as root has to cope with that too. */
export const newDataDir = () => mkdtempSync(join(tmpdir(), "balinyaar-e2e-"));

/** A port whose neighbour is free too, below the range from which the system hands out its own. */
export async function freePortPair() {
  for (let port = 20_000 + (process.pid % 5000) * 2; ; port += 2) {
    const areFree = await Promise.all([port, port + 1].map((each) => requireFreePort(each))).then(
      () => true,
      () => false,
    );
    if (areFree) return port;
  }
}

export const balinyaar = (args, variables) => runScript(["cli/balinyaar.mjs", ...args], variables);

/** Runs a script with none of the caller's own settings. */
export function runScript(args, variables, program = process.execPath, options = {}) {
  const { PATH, HOME, TMPDIR } = process.env;
  const child = spawn(program, args, {
    ...options,
    env: { PATH, HOME, TMPDIR, TZ: "UTC", ...variables },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (chunk) => {
      output[stream] += chunk;
    });
  }
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

/** `npm run prove-install` names the folder of an installed package. */
function demoByNpm(variables) {
  const cwd = process.env.E2E_INSTALLED_IN;
  return cwd
    ? runScript(["--no", "--no-update-notifier", "balinyaar", "demo"], variables, "npx", { cwd })
    : runScript(["run", "demo", "--ignore-scripts", "--no-update-notifier"], variables, "npm");
}

/** Through npm, as people run it, unless the test has to signal the demo's own process. */
export async function startDemo(dataDir, port, { viaNpm = true, variables: more = {} } = {}) {
  const readyFile = join(dataDir, "demo.json");
  rmSync(readyFile, { force: true });
  const variables = {
    PORT: String(port),
    BALINYAAR_DATA_DIR: dataDir,
    BALINYAAR_CLOCK_START: "2026-12-20T06:30:00Z",
    // Most tests book the demo's nurse themselves, and count all that she is paid.
    BALINYAAR_DEMO_STORY: "off",
    ...more,
  };
  const run = viaNpm ? demoByNpm(variables) : balinyaar(["demo"], variables);
  while (!existsSync(readyFile)) {
    if (run.child.exitCode !== null) {
      const logs = ["build.log", "app.log"].map((log) => join(dataDir, log)).filter(existsSync);
      throw new Error([run.output.stderr, ...logs.map((log) => readFileSync(log, "utf8"))].join("\n"));
    }
    await sleep(200);
  }

  function stop(signal = "SIGTERM") {
    run.child.kill(signal);
    return run.ended;
  }
  return { ...JSON.parse(readFileSync(readyFile, "utf8")), dataDir, stop };
}

export const isServing = (url) =>
  fetch(url).then(
    () => true,
    () => false,
  );
