import { CalendarDays, Inbox, Sun, UserRound, Wallet } from "lucide-react";
import { nursePage } from "@/app/_server/pages";
import { Interactive } from "@/components/shell/interactive";
import { TabShell } from "@/components/shell/tab-shell";
import { outboxOwner } from "@/lib/visits/door-visits";
import { NurseDevice } from "../_device/nurse-device";

const SETUP_PAGES = ["verification", "profile", "services", "areas", "availability"].map((page) => `/nurse/${page}`);

export default nursePage(async ({ ctx, t, children }) => (
  <Interactive dictionary="nurse">
    <TabShell
      home="/nurse"
      tabs={[
        {
          href: "/nurse",
          within: ["/nurse/notifications", "/nurse/messages"],
          label: t("common.nav.today"),
          icon: Sun,
        },
        {
          href: "/nurse/requests",
          within: ["/nurse/requests/", "/nurse/covers/", "/nurse/ongoing/"],
          label: t("common.nav.requests"),
          icon: Inbox,
        },
        { href: "/nurse/visits", within: ["/nurse/visits/"], label: t("common.nav.calendar"), icon: CalendarDays },
        { href: "/nurse/earnings", within: ["/nurse/earnings/"], label: t("common.nav.earnings"), icon: Wallet },
        {
          href: "/nurse/account",
          within: [...SETUP_PAGES, "/nurse/guide", "/nurse/privacy"],
          label: t("common.nav.account"),
          icon: UserRound,
        },
      ]}
    >
      <NurseDevice owner={await outboxOwner(ctx)}>{children}</NurseDevice>
    </TabShell>
  </Interactive>
));
