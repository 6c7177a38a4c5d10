import { jsonRoute } from "@/app/_server/json-route";
import { findMyRequest } from "@/lib/booking/requests";
import { standingOfMyReport } from "@/lib/incidents/seen-by";

export const GET = jsonRoute(async (ctx, code) => {
  const report = await standingOfMyReport(ctx, code);
  // Somebody else's booking is not found, as everywhere.
  if (!report) await findMyRequest(ctx, code);
  return { report };
});
