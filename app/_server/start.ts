import { announceTo, createInngest } from "@/inngest/client";
import { registerWithInngest } from "@/inngest/handler";
import { admitKeys } from "@/lib/keys/key-check";
import { migrateWithKeys } from "@/lib/operations/migrate-with-keys";
import { noticeDowntime } from "@/lib/outages/heartbeat";
import { systemContext } from "@/lib/platform/context";
import { readEnv, SetupError } from "@/lib/platform/env";
import { requireMigrated, waitForDatabase } from "@/lib/platform/health";
import { createLogger } from "@/lib/platform/log";
import { createRuntime } from "@/lib/platform/runtime";
import { refuseSandboxGateways } from "@/lib/providers/sandbox-gateways";
import { keepTime } from "@/lib/timers/scheduler";
import { REQUEST_ID_HEADER } from "./origin";
import { getRuntime, share } from "./runtime";
import { stopOnSignal } from "./stop";
import { watchTraffic } from "./traffic";

async function checkAndStart(): Promise<void> {
  const env = readEnv();
  const log = createLogger(env.LOG_LEVEL);
  // Before any wait, because requests that arrive during the checks are held and then served.
  const traffic = watchTraffic(env, log);
  const inngest = createInngest(env, log);
  const runtime = createRuntime(env, { log, announce: inngest ? announceTo(inngest, getRuntime) : undefined });

  await waitForDatabase(runtime);
  await requireMigrated(runtime.pool);
  await admitKeys(runtime.pool, runtime.keyring, async (db) => {
    if (env.BALINYAAR_MODE === "live") await refuseSandboxGateways(db);
  });
  await migrateWithKeys(runtime.pool, runtime.keyring);

  share({ runtime, inngest });
  await noticeDowntime(systemContext(runtime));
  const sweeping = keepTime(runtime);
  if (inngest) void registerWithInngest(inngest, runtime);
  stopOnSignal(runtime, () => Promise.all([traffic.drain(), sweeping]));
  log.info({ mode: env.BALINYAAR_MODE, timers: inngest ? "inngest" : "embedded" }, "started");
}

/** Next serves nothing until this resolves. It would stay up after a rejection, so any failure ends the process. */
export async function start(): Promise<void> {
  try {
    await checkAndStart();
  } catch (error) {
    if (error instanceof SetupError) console.error(error.message);
    else createLogger("error").error({ error }, "could not start");
    process.exit(1);
  }
}

/** Next prints a failed page's error too, but with nothing to tie it to its request. */
export function logFailure(error: unknown, { headers }: { headers: NodeJS.Dict<unknown> }, route: string): void {
  getRuntime().log.error({ error, requestId: headers[REQUEST_ID_HEADER], route }, "page failed");
}
