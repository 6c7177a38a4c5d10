import { jsonRoute } from "@/app/_server/json-route";
import { requireActor } from "@/lib/platform/context";
import { familyBooking, progressOfBooking } from "@/lib/visits/family-visits";

export const GET = jsonRoute(async (ctx, code) => {
  requireActor(ctx, "family");
  return { status: progressOfBooking(await familyBooking(ctx, code)) };
});
