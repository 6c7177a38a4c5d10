import { jsonRoute } from "@/app/_server/json-route";
import { unreadCounts } from "@/app/_server/unread";

export const GET = jsonRoute(unreadCounts);
