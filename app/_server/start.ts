import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import { announceTo, createInngest } from "@/inngest/client";
import { keyringFor } from "@/lib/platform/crypto";
import { readEnv, SetupError } from "@/lib/platform/env";
import { waitForDatabase } from "@/lib/platform/health";
import { admitKeys } from "@/lib/platform/key-check";
import { createLogger } from "@/lib/platform/log";
import { createRuntime } from "@/lib/platform/runtime";
import { refuseSandboxGateways } from "@/lib/providers/sandbox-gateways";
import { sweepForever } from "@/lib/timers/sweep";
import { PEER_HEADER } from "./origin";
import { share } from "./runtime";

/** Next shows a handler only X-Forwarded-For, which any client can write. This header is overwritten on every request. */
function stampPeerAddresses(): void {
  subscribe("http.server.request.start", (message) => {
    const { request } = message as { request: IncomingMessage };
    request.headers[PEER_HEADER] = request.socket.remoteAddress;
  });
}

async function checkAndStart(): Promise<void> {
  // First, because requests that arrive during the checks are held and then served.
  stampPeerAddresses();
  const env = readEnv();
  const log = createLogger(env.LOG_LEVEL);
  const inngest = createInngest(env, log);
  const runtime = createRuntime(env, { log, announce: inngest ? announceTo(inngest) : undefined });

  await waitForDatabase(runtime);
  await admitKeys(runtime.pool, keyringFor(env), async (db) => {
    if (env.BALINYAAR_MODE === "live") await refuseSandboxGateways(db);
  });

  share({ runtime, inngest });
  if (!inngest) sweepForever(runtime);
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
