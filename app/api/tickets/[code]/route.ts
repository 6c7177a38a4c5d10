import { jsonRoute } from "@/app/_server/json-route";
import { readThread } from "@/lib/support/messages";

export const GET = jsonRoute(readThread);
