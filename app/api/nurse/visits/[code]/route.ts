import { codeRoute } from "@/app/_server/json-route";
import { requireActor } from "@/lib/platform/context";
import { shiftVersion } from "@/lib/visits/nurse-record";

export const GET = codeRoute(async (ctx, code, request) => {
  requireActor(ctx, "nurse");
  return Response.json(await shiftVersion(ctx, code, { isDrained: new URL(request.url).searchParams.has("drained") }));
});
