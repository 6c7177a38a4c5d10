import { Bell } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { ActionButton } from "@/components/form/action-button";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { LinkCard } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { listNotifications } from "@/lib/notifications/inbox";
import type { UserContext } from "@/lib/platform/context";
import { markReadAction } from "./actions";

export async function NotificationsScreen({ ctx, page, path }: { ctx: UserContext; page: number; path: string }) {
  const [{ t, f }, notifications] = await Promise.all([getI18n(), listNotifications(ctx, page)]);
  const newestUnread = notifications.items.find(({ isUnread }) => isUnread);
  const markRead = newestUnread && (
    <ActionButton action={markReadAction} input={{ upToId: newestUnread.id }} look="quiet" className="text-sm">
      {t("account.notifications.markRead")}
    </ActionButton>
  );

  return (
    <Screen title={t("common.nav.notifications")} aside={markRead}>
      {notifications.items.length === 0 && (
        <EmptyState icon={Bell} title={t("account.notifications.empty")} help={t("account.notifications.emptyHelp")} />
      )}
      {notifications.items.map(({ id, type, link, isUnread, createdAt }) => (
        <LinkCard key={id} href={link}>
          <div>
            <p className={isUnread ? "font-bold text-sm" : "text-sm"}>{t(`account.notifications.type.${type}`)}</p>
            <p className="flex justify-between text-muted text-xs">
              {f.dayAndTime(createdAt)}
              {isUnread && <Badge tone="good">{t("account.notifications.new")}</Badge>}
            </p>
          </div>
        </LinkCard>
      ))}
      <Pager of={notifications} path={path} />
    </Screen>
  );
}
