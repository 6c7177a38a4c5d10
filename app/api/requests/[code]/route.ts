import { jsonRoute } from "@/app/_server/json-route";
import { requestStatus } from "@/lib/booking/family-requests";

export const GET = jsonRoute(async (ctx, code) => ({ status: await requestStatus(ctx, code) }));
