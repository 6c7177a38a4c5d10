import { codeRoute } from "@/app/_server/json-route";
import { readMetrics } from "@/lib/operations/metrics";

export const GET = codeRoute(async (ctx, _code, request) => {
  const token = request.headers.get("authorization")?.replace(/^Bearer /, "") ?? "";
  return new Response(await readMetrics(ctx, token), { headers: { "Content-Type": "text/plain; version=0.0.4" } });
});
