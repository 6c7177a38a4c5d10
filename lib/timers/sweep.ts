import { exclusively } from "@/db/client";
import { systemContext } from "@/lib/platform/context";
import { isHeld } from "@/lib/platform/outages";
import type { Runtime, TimerName } from "@/lib/platform/runtime";
import { endSilence, isFailing, isResting, noteSilence, type Silence, silenceOf } from "@/lib/providers/silence";
import { LANES, type Lane } from "@/lib/vocabulary/operations";
import { JOBS } from "./jobs";
import { findDue, laneOf, TIMERS, timersOf } from "./timers";

/** How many rows a lane works on at once, and for how long one timer may keep the lane's others waiting. */
type Pace = { atOnce: number; sliceMs: number };

export const SERVER_PACE: Pace = { atOnce: 4, sliceMs: 2000 };
export const ONE_BY_ONE: Pace = { atOnce: 1, sliceMs: Number.POSITIVE_INFINITY };

/** `hasMore` says that a slice ended with rows left. */
export type Turn = { handled: number; failed: number; hasMore: boolean };
type LaneState = Turn & { lane: Lane; silence?: Silence };

/** Throws what the handler throws. Either way, the lane learns whether its provider answered. */
async function handleRow(runtime: Runtime, state: Pick<LaneState, "lane" | "silence">, timer: TimerName, id: number) {
  const ctx = systemContext(runtime);
  // Storage says nothing of its calls, and throws when one fails.
  let wasAnswered = state.lane === "storage" ? false : undefined;
  ctx.onProviderCall = (answered) => {
    wasAnswered = answered;
  };
  try {
    await TIMERS[timer].handle(ctx, id);
    if (state.lane === "storage") wasAnswered = true;
  } finally {
    if (wasAnswered === false) state.silence = await noteSilence(ctx, state.lane);
    else if (wasAnswered && state.silence) state.silence = await endSilence(ctx, state.lane);
  }
}

/** A provider that keeps failing is tried on one row of each timer, since one of its services may still be up. */
async function sweepTimer(runtime: Runtime, state: LaneState, timer: TimerName, pace: Pace): Promise<void> {
  const due = (await findDue(systemContext(runtime), timer, { lane: state.lane })).toReversed();
  const [dueCount, sliceEndsAt] = [due.length, performance.now() + pace.sliceMs];

  async function work(): Promise<void> {
    while (!runtime.stopping.signal.aborted && (due.length === dueCount || !isFailing(state.silence))) {
      const id = performance.now() < sliceEndsAt ? due.pop() : undefined;
      if (id === undefined) return;
      await handleRow(runtime, state, timer, id).then(
        () => state.handled++,
        (error) => {
          state.failed++;
          runtime.log.error({ error, timer, id }, "timer failed");
        },
      );
    }
  }
  await Promise.all(Array.from({ length: pace.atOnce }, work));
  state.hasMore ||= due.length > 0 && !isFailing(state.silence);
}

async function runJobs(runtime: Runtime, turn: Turn): Promise<void> {
  const ctx = systemContext(runtime);
  if (await isHeld(ctx)) return;
  for (const [job, run] of Object.entries(JOBS)) {
    if (runtime.stopping.signal.aborted) return;
    await run(ctx).catch((error) => {
      turn.failed++;
      ctx.log.error({ error, job }, "timer failed");
    });
  }
}

/** One turn of one lane, in one process at a time. A row that fails is logged and does not stop the others. */
export function sweepLane(runtime: Runtime, lane: Lane, pace = SERVER_PACE): Promise<Turn> {
  return exclusively(runtime.pool, `lane:${lane}`, async () => {
    const ctx = systemContext(runtime);
    const state: LaneState = { lane, handled: 0, failed: 0, hasMore: false, silence: await silenceOf(ctx, lane) };
    if (lane === "nightly") await runJobs(runtime, state);
    else if (!isResting(state.silence, ctx.now))
      for (const timer of timersOf(lane)) await sweepTimer(runtime, state, timer, pace);
    return state;
  });
}

/** Everything that is due, a lane and a row at a time: for whoever has moved the clock, and wants a repeatable result. */
export async function sweep(runtime: Runtime): Promise<{ handled: number; failed: number }> {
  const total = { handled: 0, failed: 0 };
  for (const lane of LANES) {
    const { handled, failed } = await sweepLane(runtime, lane, ONE_BY_ONE);
    total.handled += handled;
    total.failed += failed;
  }
  return total;
}

/** For a scheduler's wake-up, which may be stale: the deadline may since have moved, or been met. */
export async function handleIfDue(runtime: Runtime, timer: TimerName, id: number): Promise<boolean> {
  const ctx = systemContext(runtime);
  if ((await findDue(ctx, timer, { id })).length === 0) return false;
  const lane = await laneOf(ctx, timer, id);
  const silence = await silenceOf(ctx, lane);
  // The lane's own sweep tries a failing provider, at its own pace.
  if (isFailing(silence)) return false;
  await handleRow(runtime, { lane, silence }, timer, id);
  return true;
}
