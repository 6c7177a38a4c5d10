import type { Pool } from "@/db/client";
import { connectWithKeys } from "@/db/key-holders";
import { type Keyring, keyringFor } from "@/db/keyring";
import { type Clock, clockFor } from "./clock";
import type { Env } from "./env";
import { createLogger, type Logger } from "./log";

export type TimerName =
  | "response-deadline"
  | "response-reminder"
  | "payment-check"
  | "payment-window"
  | "dispute-window"
  | "erasure"
  | "refund-check"
  | "transfer-check"
  | "sms-delivery"
  | "sms-expiry"
  | "sms-report"
  | "gateway-token"
  | "outage"
  | "vendor-check"
  | "moadian-step"
  | "credential-warning"
  | "credential-expiry"
  | "unused-file"
  | "nurse-late"
  | "nurse-still-late"
  | "visit-missed"
  | "check-out-due"
  | "family-word"
  | "phone-change"
  | "unstaffed-visit"
  | "incident-escalation"
  | "incident-overdue"
  | "door-code"
  | "reading-alarm"
  | "dose-check"
  | "move-answer"
  | "cover"
  | "ongoing-care";

export type Wake = { timer: TimerName; id: number; at: Date };

/** What a process has one of. Contexts borrow it. */
export type Runtime = {
  env: Env;
  pool: Pool;
  keyring: Keyring;
  clock: Clock;
  log: Logger;
  /** Tells a scheduler about new deadlines. Only a hint: the sweep finds every deadline by its column. */
  announce: (wakes: Wake[]) => Promise<unknown>;
  /** Starts work that the caller need not wait for. A timer repeats it if it is lost. */
  inBackground: (work: () => Promise<unknown>) => void;
  /** See `remembered`. */
  memory: Map<string, { until: number; value: unknown }>;
  /** Aborted once the process has been asked to stop. */
  stopping: AbortController;
  idle: () => Promise<void>;
  close: () => Promise<void>;
};

export function createRuntime(env: Env, parts: Partial<Pick<Runtime, "clock" | "log" | "announce">> = {}): Runtime {
  const pool = connectWithKeys(env);
  const log = parts.log ?? createLogger(env.LOG_LEVEL);
  const running = new Set<Promise<unknown>>();

  async function idle() {
    while (running.size > 0) await Promise.all(running);
  }

  return {
    env,
    pool,
    keyring: keyringFor(env),
    log,
    clock: parts.clock ?? clockFor(env),
    announce: parts.announce ?? (async () => {}),
    inBackground(work) {
      const task = work()
        .catch((error) => log.error({ error }, "background work failed"))
        .finally(() => running.delete(task));
      running.add(task);
    },
    memory: new Map(),
    stopping: new AbortController(),
    idle,
    async close() {
      await idle();
      await pool.$client.end({ timeout: 5 });
    },
  };
}
