import { randomUUID } from "node:crypto";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Env } from "@/lib/platform/env";
import type { Logger } from "@/lib/platform/log";
import { PEER_HEADER, REQUEST_ID_HEADER } from "./origin";
import { preparePublicPage } from "./page-headers";

type Exchange = { request: IncomingMessage; response: ServerResponse; server: Server };

const REQUESTS = "http.server.request.start";
const PROXY_ID = /^[\w-]{8,64}$/;
const UNLOGGED = /^\/(_next\/|api\/(health|ready|metrics)$)/;

/** Watches each request from outside Next, which hands out neither its server nor a request's socket. */
export function watchTraffic(env: Env, log: Logger) {
  const servers = new Set<Server>();
  let inFlight = 0;
  let isDraining = false;

  function onRequest(message: unknown) {
    const { request, response, server } = message as Exchange;
    const { headers, method, url = "" } = request;
    const offered = String(headers[REQUEST_ID_HEADER] ?? "");
    const requestId = env.BALINYAAR_PROXY_HEADER && PROXY_ID.test(offered) ? offered : randomUUID();
    // Both are overwritten on every request, since any client can send them.
    headers[PEER_HEADER] = request.socket.remoteAddress;
    headers[REQUEST_ID_HEADER] = requestId;
    response.setHeader(REQUEST_ID_HEADER, requestId);
    // Closing the server drops only idle connections. A busy one would be served for as long as it stayed busy.
    if (isDraining) response.setHeader("Connection", "close");
    preparePublicPage(env, request, response);

    servers.add(server);
    inFlight++;
    const startedAt = performance.now();
    // The query stays out of the log: staff search by mobile number, and links to files are signed.
    const path = url
      .replace(/\?.*/, "")
      .replace(/(\/pay\/[^/]+\/).+/, "$1…")
      .slice(0, 200);
    response.once("close", () => {
      inFlight--;
      const ms = Math.round(performance.now() - startedAt);
      if (!UNLOGGED.test(path)) log.info({ requestId, method, path, status: response.statusCode, ms }, "request");
    });
  }
  subscribe(REQUESTS, onRequest);

  return {
    /** Takes no new connection, and waits for the requests under way. */
    async drain(): Promise<void> {
      isDraining = true;
      for (const server of servers) server.close();
      while (inFlight > 0) await sleep(20);
      for (const server of servers) server.closeAllConnections();
      unsubscribe(REQUESTS, onRequest);
    },
  };
}
