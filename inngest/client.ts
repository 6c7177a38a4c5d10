import { Inngest } from "inngest";
import type { Env } from "@/lib/platform/env";
import type { Logger } from "@/lib/platform/log";
import type { TimerName, Wake } from "@/lib/platform/runtime";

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

/** Events carry a row's id and a time, and nothing about a person. */
export function announceTo(inngest: Inngest) {
  return (wakes: Wake[]) =>
    inngest.send(
      wakes.map(({ timer, id, at }) => ({ name: wakeEventName(timer), data: { id, at: at.toISOString() } })),
    );
}
