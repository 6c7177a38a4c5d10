import { jsonRoute } from "@/app/_server/json-route";
import { progressOfBatch } from "@/lib/payouts/batches";
import { requireActor } from "@/lib/platform/context";

export const GET = jsonRoute(async (ctx, code) => {
  requireActor(ctx, "staff");
  return { status: await progressOfBatch(ctx, code) };
});
