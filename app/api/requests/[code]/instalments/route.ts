import { codeRoute } from "@/app/_server/json-route";
import { instalmentChoice, instalmentOffer } from "@/lib/payments/start-payment";

/** Asked for apart from the page, so that a slow provider never holds up a card payment. `?why` says why there is none. */
export const GET = codeRoute(async (ctx, code, { url }) =>
  Response.json(await (new URL(url).searchParams.has("why") ? instalmentChoice : instalmentOffer)(ctx, code)),
);
