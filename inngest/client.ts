import { Inngest } from "inngest";
import { systemContext } from "@/lib/platform/context";
import type { Env } from "@/lib/platform/env";
import type { Logger } from "@/lib/platform/log";
import type { Runtime, TimerName, Wake } from "@/lib/platform/runtime";
import { laneOf } from "@/lib/timers/timers";

/** Null when Inngest is not configured; the server then sweeps by itself. */
export function createInngest(env: Env, logger: Logger): Inngest | null {
  if (!env.INNGEST_SIGNING_KEY) return null;
  return new Inngest({
    id: "balinyaar",
    baseUrl: env.INNGEST_BASE_URL,
    eventKey: env.INNGEST_EVENT_KEY,
    signingKey: env.INNGEST_SIGNING_KEY,
    // Development mode would accept unsigned calls.
    isDev: false,
    logger,
  });
}

export const wakeEventName = (timer: TimerName) => `timer/${timer}`;

/** Events carry a row's id, a time and a lane, and nothing about a person. */
export function announceTo(inngest: Inngest, runtime: () => Runtime) {
  return async (wakes: Wake[]) => {
    const ctx = systemContext(runtime());
    const events = [];
    for (const { timer, id, at } of wakes)
      events.push({
        name: wakeEventName(timer),
        data: { id, at: at.toISOString(), lane: await laneOf(ctx, timer, id) },
      });
    return inngest.send(events);
  };
}
