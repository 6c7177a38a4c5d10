import { LayoutDashboard, UserRound } from "lucide-react";
import { staffPage } from "@/app/_server/pages";
import { Interactive } from "@/components/shell/interactive";
import { SidebarShell } from "@/components/shell/sidebar-shell";
import { Badge } from "@/components/ui/badge";
import { sectionsFor } from "./_components/sections";

export default staffPage(async ({ ctx, t, f, children }) => {
  const sections = (await sectionsFor(ctx)).map(({ name, icon, href, waiting }) => ({
    href,
    icon,
    within: [`${href}/`],
    label: t(`common.nav.${name}`),
    badge: waiting ? <Badge>{f.number(waiting)}</Badge> : null,
  }));
  const overview = { href: "/admin", label: t("common.nav.overview"), icon: LayoutDashboard };
  const account = { href: "/admin/account", label: t("common.nav.account"), icon: UserRound };
  return (
    <Interactive subjects={["manage", "review", "staff"]}>
      <SidebarShell home="/admin" items={[overview, ...sections, account]}>
        {children}
      </SidebarShell>
    </Interactive>
  );
});
