import { UserRound, Users } from "lucide-react";
import { partnerPage } from "@/app/_server/pages";
import { Interactive } from "@/components/shell/interactive";
import { SidebarShell } from "@/components/shell/sidebar-shell";

export default partnerPage(({ t, children }) => (
  <Interactive subjects={[]}>
    <SidebarShell
      home="/partner"
      items={[
        { href: "/partner", label: t("common.nav.nurses"), icon: Users },
        { href: "/partner/account", label: t("common.nav.account"), icon: UserRound },
      ]}
    >
      {children}
    </SidebarShell>
  </Interactive>
));
