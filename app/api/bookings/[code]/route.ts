import { jsonRoute } from "@/app/_server/json-route";
import { openChanges, progressOfChanges } from "@/lib/changes/open-changes";
import { requireActor } from "@/lib/platform/context";
import { familyBooking, progressOfBooking } from "@/lib/visits/family-visits";

export const GET = jsonRoute(async (ctx, code) => {
  requireActor(ctx, "family");
  const [booking, changes] = await Promise.all([familyBooking(ctx, code), openChanges(ctx, { booking: code })]);
  return { status: progressOfBooking(booking, progressOfChanges(changes)) };
});
