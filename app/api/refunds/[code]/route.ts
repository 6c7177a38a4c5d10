import { jsonRoute } from "@/app/_server/json-route";
import { requireActor } from "@/lib/platform/context";
import { progressOf, refundDetail } from "@/lib/refunds/refund-queue";

export const GET = jsonRoute(async (ctx, code) => {
  requireActor(ctx, "staff");
  return { status: progressOf(await refundDetail(ctx, code)) };
});
