import { jsonRoute } from "@/app/_server/json-route";
import { requireActor } from "@/lib/platform/context";
import { offlineDay } from "@/lib/visits/door-visits";

export const GET = jsonRoute((ctx) => {
  requireActor(ctx, "nurse");
  return offlineDay(ctx);
});
