import { jsonRoute } from "@/app/_server/json-route";
import { countUnread } from "@/lib/notifications/inbox";

export const GET = jsonRoute(async (ctx) => ({ unread: await countUnread(ctx) }));
