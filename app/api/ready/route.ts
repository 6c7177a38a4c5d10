import { NEVER_CACHED } from "@/app/_server/error-response";
import { getRuntime } from "@/app/_server/runtime";
import { readiness } from "@/lib/platform/health";

export async function GET() {
  const status = await readiness(getRuntime());
  return Response.json({ status }, { status: status === "ready" ? 200 : 503, headers: NEVER_CACHED });
}
