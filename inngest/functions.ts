import type { Inngest } from "inngest";
import * as z from "zod";
import { systemContext } from "@/lib/platform/context";
import type { Runtime } from "@/lib/platform/runtime";
import { JOBS } from "@/lib/timers/jobs";
import { sweep } from "@/lib/timers/sweep";
import { handleIfDue, TIMER_NAMES } from "@/lib/timers/timers";
import { wakeEventName } from "./client";

const wake = z.object({ id: z.int(), at: z.iso.datetime() });

export function createFunctions(inngest: Inngest, runtime: Runtime) {
  /** Inngest stores what a step throws, and a failed query's message quotes its parameters. */
  function masked<Result>(work: () => Promise<Result>) {
    return () =>
      work().catch((error) => {
        runtime.log.error({ error }, "timer failed");
        throw new Error("The timer failed; the app's log has the cause");
      });
  }

  const timers = TIMER_NAMES.map((timer) =>
    inngest.createFunction({ id: timer, triggers: [{ event: wakeEventName(timer) }] }, async ({ event, step }) => {
      const { id, at } = wake.parse(event.data);
      await step.sleepUntil("deadline", at);
      return step.run(
        "handle",
        masked(() => handleIfDue(systemContext(runtime), timer, id)),
      );
    }),
  );

  const jobs = Object.entries(JOBS).map(([id, { cron, run }]) =>
    inngest.createFunction({ id, triggers: [{ cron }] }, ({ step }) =>
      step.run(
        "run",
        masked(() => run(systemContext(runtime))),
      ),
    ),
  );

  const lostEventSweep = inngest.createFunction(
    { id: "sweep", triggers: [{ cron: "* * * * *" }], concurrency: 1, retries: 0 },
    ({ step }) =>
      step.run(
        "sweep",
        masked(() => sweep(runtime)),
      ),
  );

  return [...timers, ...jobs, lostEventSweep];
}
