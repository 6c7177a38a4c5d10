import { BookOpen, CalendarDays, ReceiptText, UserRound, Users } from "lucide-react";
import { partnerPage } from "@/app/_server/pages";
import { Interactive } from "@/components/shell/interactive";
import { SidebarShell } from "@/components/shell/sidebar-shell";

export default partnerPage(({ t, children }) => (
  <Interactive subjects={["account"]}>
    <SidebarShell
      home="/partner"
      items={[
        { href: "/partner", label: t("common.nav.nurses"), icon: Users },
        { href: "/partner/bookings", label: t("common.nav.bookings"), icon: CalendarDays },
        { href: "/partner/invoices", label: t("common.nav.invoices"), icon: ReceiptText },
        { href: "/partner/statements", label: t("common.nav.statements"), icon: BookOpen },
        { href: "/partner/account", label: t("common.nav.account"), icon: UserRound },
      ]}
    >
      {children}
    </SidebarShell>
  </Interactive>
));
