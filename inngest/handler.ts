import { setTimeout as sleep } from "node:timers/promises";
import type { Inngest } from "inngest";
import { serve } from "inngest/edge";
import type { Runtime } from "@/lib/platform/runtime";
import { createFunctions } from "./functions";

const RETRY_MS = 30_000;

const originOf = ({ env }: Runtime) => env.INNGEST_SERVE_ORIGIN ?? env.APP_URL;

export function createHandler(inngest: Inngest | null, runtime: Runtime): (request: Request) => Promise<Response> {
  if (!inngest) return async () => Response.json({ error: "inngest_not_configured" }, { status: 404 });
  // A fixed origin, or an unsigned registration could point Inngest at whatever its Host header said.
  const handle = serve({
    client: inngest,
    functions: createFunctions(inngest, runtime),
    serveOrigin: originOf(runtime),
  });
  return async (request) => {
    // The SDK refuses these too, but logs each as an error of ours. Only a registration comes unsigned.
    if (request.method !== "PUT" && !request.headers.has("x-inngest-signature"))
      return Response.json({ error: "unauthenticated" }, { status: 401 });
    return handle(request).catch((error) => {
      // The SDK parses the body before it checks the signature.
      if (error instanceof SyntaxError) return Response.json({ error: "invalid_input" }, { status: 400 });
      throw error;
    });
  };
}

/** Inngest asks again only an app that is in error, so each server announces its own functions, until it is heard. */
export async function registerWithInngest(inngest: Inngest, runtime: Runtime): Promise<void> {
  const handle = createHandler(inngest, runtime);
  const { signal } = runtime.stopping;
  const url = new URL("/api/inngest", originOf(runtime));
  while (!signal.aborted) {
    const response = await handle(new Request(url, { method: "PUT", headers: { Host: url.host } })).catch(() => null);
    if (response?.ok) return runtime.log.info("registered with Inngest");
    runtime.log.warn({ status: response?.status }, "could not register with Inngest");
    await sleep(RETRY_MS, undefined, { signal, ref: false }).catch(() => {});
  }
}
