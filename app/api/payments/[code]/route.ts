import { jsonRoute } from "@/app/_server/json-route";
import { familyPayment } from "@/lib/payments/family-payment";

export const GET = jsonRoute(async (ctx, code) => ({ status: (await familyPayment(ctx, code)).outcome }));
