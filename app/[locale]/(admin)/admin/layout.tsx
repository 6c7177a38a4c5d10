import { LayoutDashboard, UserRound } from "lucide-react";
import { staffPage } from "@/app/_server/pages";
import { inboxItem } from "@/components/shell/inbox-item";
import { Interactive } from "@/components/shell/interactive";
import { SidebarShell } from "@/components/shell/sidebar-shell";
import { Badge } from "@/components/ui/badge";
import { draftKey } from "@/lib/identity/users";
import { urgentIncidents } from "@/lib/incidents/queue";
import { countUnread } from "@/lib/notifications/inbox";
import { may } from "@/lib/platform/permissions";
import { FindBox } from "./_components/find-box";
import { IncidentBanner } from "./_components/incident-banner";
import { OutageBanners } from "./_components/outage-banners";
import { sectionsFor } from "./_components/sections";

/** The menu is on every page, so it does not count a long queue to its end. The overview does. */
const MOST_IN_BADGE = 99;

export default staffPage(async ({ ctx, t, f, children }) => {
  const badge = (count: number) => (count > MOST_IN_BADGE ? `${f.number(MOST_IN_BADGE)}+` : f.number(count));
  const sections = (await sectionsFor(ctx, MOST_IN_BADGE + 1)).map(({ name, icon, href, backlog }) => ({
    href,
    icon,
    within: [`${href}/`],
    label: t(`common.nav.${name}`),
    badge: backlog?.count ? <Badge>{badge(backlog.count)}</Badge> : null,
  }));
  const overview = { href: "/admin", label: t("common.nav.overview"), icon: LayoutDashboard };
  const account = { href: "/admin/account", label: t("common.nav.account"), icon: UserRound };
  return (
    <Interactive draftSecret={draftKey(ctx)} dictionary="staff">
      <SidebarShell
        home="/admin"
        items={[overview, ...sections, inboxItem({ t, f }, "/admin", await countUnread(ctx)), account]}
        search={may(ctx.actor, "find_records") && <FindBox />}
        banner={
          <>
            <IncidentBanner urgent={await urgentIncidents(ctx)} />
            <OutageBanners ctx={ctx} />
          </>
        }
      >
        {children}
      </SidebarShell>
    </Interactive>
  );
});
