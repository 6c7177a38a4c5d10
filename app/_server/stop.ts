import { setTimeout as sleep } from "node:timers/promises";
import type { Runtime } from "@/lib/platform/runtime";

/** Longer than the slowest provider's timeout. Whatever is cut off after it is finished by a timer, as after a crash. */
const PATIENCE_MS = 32_000;

/** Next's own handler would exit without waiting for timers or background work. This variable switches it off. */
export function stopOnSignal(runtime: Runtime, finishWork: () => Promise<unknown>): void {
  if (!process.env.NEXT_MANUAL_SIG_HANDLE) return;
  const { stopping, log, env } = runtime;

  async function stop() {
    if (stopping.signal.aborted) return;
    stopping.abort();
    log.info("stopping");
    await sleep(env.BALINYAAR_DRAIN_SECONDS * 1000);
    setTimeout(() => {
      log.warn("stopped with work unfinished");
      process.exit(1);
    }, PATIENCE_MS);
    await finishWork();
    await runtime.close();
    log.info("stopped");
    process.exit(0);
  }
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);
}
