import { getRuntime } from "@/app/_server/runtime";
import { beat } from "@/lib/outages/heartbeat";
import { systemContext } from "@/lib/platform/context";
import { sameSecret } from "@/lib/platform/secrets";
import { sweep } from "@/lib/timers/sweep";

/** How the sandbox has the timers run after it moves the clock. Live mode has no such secret, and so no such route. */
export async function POST(request: Request) {
  const runtime = getRuntime();
  const secret = runtime.env.BALINYAAR_SANDBOX_SECRET;
  if (!secret || !sameSecret(request.headers.get("authorization") ?? "", `Bearer ${secret}`)) {
    return Response.json({ error: "not_found" }, { status: 404 });
  }

  // The jump was no downtime, even if the server stops before its next beat.
  await beat(systemContext(runtime), "server");
  const result = await sweep(runtime);
  await runtime.idle();
  return Response.json(result, { status: result.failed === 0 ? 200 : 500 });
}
