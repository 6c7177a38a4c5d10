import { countUnread } from "@/lib/notifications/inbox";
import type { Context } from "@/lib/platform/context";
import { countUnreadMessages } from "@/lib/support/my-tickets";

export async function unreadCounts(ctx: Context) {
  const [notifications, messages] = await Promise.all([countUnread(ctx), countUnreadMessages(ctx)]);
  return { notifications, messages };
}
