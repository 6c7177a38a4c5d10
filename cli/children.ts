import { fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { SetupError } from "@/lib/platform/env";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

type Launch = {
  name: string;
  script: string;
  args?: string[];
  env?: Record<string, string>;
  logFile?: string;
  graceMs?: number;
};
export type Child = ReturnType<typeof launch>;

/** Starts one of the project's scripts in a process that ends when this one does. */
export function launch({ name, script, args = [], env, logFile, graceMs = 5_000 }: Launch) {
  const output = logFile ? openSync(logFile, "a", 0o600) : "inherit";
  const preloads = ["./exit-with-parent.mjs", ...(script.endsWith(".ts") ? ["./typescript.mjs"] : [])];
  const child = fork(join(ROOT, script), args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    execArgv: preloads.map((file) => `--import=${new URL(file, import.meta.url)}`),
    stdio: ["ignore", output, output, "ipc"],
  });
  if (output !== "inherit") closeSync(output);

  const exited = once(child, "exit").then(([code]) => code as number | null);
  const failure = new SetupError(`The ${name} stopped unexpectedly${logFile ? `; see ${logFile}` : ""}.`);

  return {
    pid: child.pid,
    exited,
    failure,
    /** Resolves once `url` answers; throws if the process ends first. */
    async serving(url: string): Promise<void> {
      while (
        !(await fetch(url).then(
          (response) => response.ok,
          () => false,
        ))
      ) {
        if (child.exitCode !== null || child.signalCode !== null) throw failure;
        await sleep(200);
      }
    },
    async stop(): Promise<void> {
      child.kill("SIGTERM");
      const impatience = setTimeout(() => child.kill("SIGKILL"), graceMs);
      await exited;
      clearTimeout(impatience);
    },
  };
}
