import { jsonRoute } from "@/app/_server/json-route";
import { instalmentOffer } from "@/lib/payments/start-payment";

/** Asked for apart from the page, so that a slow provider never holds up a card payment. */
export const GET = jsonRoute(instalmentOffer);
