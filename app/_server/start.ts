import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage } from "node:http";
import { announceTo, createInngest } from "@/inngest/client";
import { type Env, readEnv, SetupError } from "@/lib/platform/env";
import { createLogger } from "@/lib/platform/log";
import { createRuntime } from "@/lib/platform/runtime";
import { sweepForever } from "@/lib/timers/sweep";
import { PEER_HEADER } from "./origin";
import { share } from "./runtime";

function envOrExit(): Env {
  try {
    return readEnv();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}

/** Next shows a handler only X-Forwarded-For, which any client can write. This header is overwritten on every request. */
function stampPeerAddresses(): void {
  subscribe("http.server.request.start", (message) => {
    const { request } = message as { request: IncomingMessage };
    request.headers[PEER_HEADER] = request.socket.remoteAddress;
  });
}

export function start(): void {
  const env = envOrExit();
  const log = createLogger(env.LOG_LEVEL);
  const inngest = createInngest(env, log);
  const runtime = createRuntime(env, { log, announce: inngest ? announceTo(inngest) : undefined });

  share({ runtime, inngest });
  stampPeerAddresses();
  if (!inngest) sweepForever(runtime);
  log.info({ mode: env.BALINYAAR_MODE, timers: inngest ? "inngest" : "embedded" }, "started");
}
