import { codeRoute, readJson } from "@/app/_server/json-route";
import { requireActor } from "@/lib/platform/context";
import { eventBatch } from "@/lib/visits/inputs";
import { syncVisitEvents } from "@/lib/visits/sync-events";

/** A route and not an action, whose id changes with each build: a phone may come back online running old code. */
export const POST = codeRoute(async (ctx, _code, request) => {
  requireActor(ctx, "nurse");
  return Response.json({ results: await syncVisitEvents(ctx, await readJson(request, eventBatch)) });
});
