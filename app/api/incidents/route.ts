import { jsonRoute } from "@/app/_server/json-route";
import { urgentIncidents } from "@/lib/incidents/queue";
import { requireActor } from "@/lib/platform/context";

export const GET = jsonRoute((ctx) => {
  requireActor(ctx, "staff");
  return urgentIncidents(ctx);
});
