import type { Inngest } from "inngest";
import { serve } from "inngest/edge";
import type { Runtime } from "@/lib/platform/runtime";
import { createFunctions } from "./functions";

export function createHandler(inngest: Inngest | null, runtime: Runtime): (request: Request) => Promise<Response> {
  if (!inngest) return async () => Response.json({ error: "inngest_not_configured" }, { status: 404 });
  // A fixed origin, or an unsigned registration could point Inngest at whatever its Host header said.
  const handle = serve({
    client: inngest,
    functions: createFunctions(inngest, runtime),
    serveOrigin: runtime.env.APP_URL,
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
