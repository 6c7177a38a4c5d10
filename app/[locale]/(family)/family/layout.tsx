import { familyPage } from "@/app/_server/pages";
import { UnreadDot } from "@/components/live/unread-dot";
import { familyTabs } from "@/components/shell/family-tabs";
import { Interactive } from "@/components/shell/interactive";
import { TabShell } from "@/components/shell/tab-shell";
import { countUnread } from "@/lib/notifications/inbox";

export default familyPage(async ({ ctx, t, children }) => (
  <Interactive subjects={["account", "family"]}>
    <TabShell tabs={familyTabs(t, <UnreadDot count={await countUnread(ctx)} />)}>{children}</TabShell>
  </Interactive>
));
