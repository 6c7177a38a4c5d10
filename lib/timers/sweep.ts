import { setTimeout as sleep } from "node:timers/promises";
import { exclusively } from "@/db/client";
import { systemContext } from "@/lib/platform/context";
import type { Runtime } from "@/lib/platform/runtime";
import { JOBS } from "./jobs";
import { findDue, TIMER_NAMES, TIMERS } from "./timers";

const SWEEP_EVERY_MS = 15_000;

type SweepResult = { handled: number; failed: number };

/** Handles everything that is due, in one process at a time. A row that fails is logged and does not stop the others. */
export function sweep(runtime: Runtime): Promise<SweepResult> {
  const ctx = systemContext(runtime);
  const result = { handled: 0, failed: 0 };
  const report = (what: object) => (error: unknown) => {
    result.failed++;
    ctx.log.error({ error, ...what }, "timer failed");
  };

  return exclusively(runtime.pool, "sweep", async () => {
    for (const timer of TIMER_NAMES) {
      for (const id of await findDue(ctx, timer)) {
        if (runtime.stopping.signal.aborted) return result;
        await TIMERS[timer].handle(ctx, id).then(() => result.handled++, report({ timer, id }));
      }
    }
    for (const [job, { run }] of Object.entries(JOBS)) await run(ctx).catch(report({ job }));
    return result;
  });
}

/** The whole scheduler of an installation without Inngest. It ends, between two rows, when the process is stopping. */
export async function sweepUntilStopped(runtime: Runtime): Promise<void> {
  const { signal } = runtime.stopping;
  while (!signal.aborted) {
    await sweep(runtime).catch((error) => runtime.log.error({ error }, "sweep failed"));
    await sleep(SWEEP_EVERY_MS, undefined, { signal, ref: false }).catch(() => {});
  }
}
