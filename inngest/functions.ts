import { setTimeout as sleep } from "node:timers/promises";
import type { Inngest } from "inngest";
import * as z from "zod";
import { beat, noticeStall } from "@/lib/outages/heartbeat";
import { systemContext } from "@/lib/platform/context";
import type { Runtime, TimerName } from "@/lib/platform/runtime";
import { takeTurn } from "@/lib/timers/scheduler";
import { handleIfDue, SERVER_PACE } from "@/lib/timers/sweep";
import { TIMER_NAMES } from "@/lib/timers/timers";
import { LANES, type Lane } from "@/lib/vocabulary/operations";
import { wakeEventName } from "./client";

const wake = z.object({ id: z.int(), at: z.iso.datetime() });

/** Inngest rounds a sleep to the second, and its clock is not ours. A wake that is earlier still is left to the sweep. */
const LONGEST_WAIT_MS = 10_000;
/** A sweep ends before the next minute's begins. */
const SWEEP_MS = 45_000;

/** One limit for each lane, shared by every function that works in it. */
const byLane = { scope: "env", key: "event.data.lane", limit: SERVER_PACE.atOnce } as const;

export function createFunctions(inngest: Inngest, runtime: Runtime) {
  /** Inngest stores what a step throws, and a failed query's message quotes its parameters. */
  function masked<Result>(work: () => Promise<Result>) {
    return () =>
      work().catch((error) => {
        runtime.log.error({ error }, "timer failed");
        throw new Error("The timer failed; the app's log has the cause");
      });
  }

  async function handleWake(timer: TimerName, id: number, at: string): Promise<boolean> {
    const earlyMs = Date.parse(at) - runtime.clock().getTime();
    if (earlyMs > 0 && earlyMs <= LONGEST_WAIT_MS) await sleep(earlyMs + 10);
    await noticeStall(systemContext(runtime));
    return handleIfDue(runtime, timer, id);
  }

  async function sweepForAMinute(lane: Lane) {
    if (lane === "clock") await beat(systemContext(runtime), "inngest");
    const endsAt = performance.now() + SWEEP_MS;
    const total = { handled: 0, failed: 0 };
    for (;;) {
      const { handled, failed, hasMore } = await takeTurn(runtime, lane);
      total.handled += handled;
      total.failed += failed;
      if (!hasMore || performance.now() >= endsAt) return total;
    }
  }

  const timers = TIMER_NAMES.map((timer) =>
    inngest.createFunction(
      { id: timer, triggers: [{ event: wakeEventName(timer) }], concurrency: [byLane] },
      async ({ event, step }) => {
        const { id, at } = wake.parse(event.data);
        await step.sleepUntil("deadline", at);
        return step.run(
          "handle",
          masked(() => handleWake(timer, id, at)),
        );
      },
    ),
  );

  // They catch lost events and moved deadlines. The nightly lane has no other trigger, so no job starts twice.
  const sweeps = LANES.map((lane) =>
    inngest.createFunction(
      {
        id: lane === "clock" ? "sweep" : `sweep-${lane}`,
        triggers: [{ cron: "* * * * *" }],
        concurrency: 1,
        retries: 0,
      },
      ({ step }) =>
        step.run(
          "sweep",
          masked(() => sweepForAMinute(lane)),
        ),
    ),
  );

  return [...timers, ...sweeps];
}
