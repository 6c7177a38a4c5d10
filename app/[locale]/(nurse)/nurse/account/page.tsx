import { BadgeCheck, CalendarClock, Eye, MapPin, MessageCircle, Pause, Stethoscope, UserRound } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { AccountScreen } from "@/app/[locale]/_account/account-screen";
import { ActionButton } from "@/components/form/action-button";
import { Menu, MenuLink } from "@/components/ui/menu";
import { myChecklist } from "@/lib/verification/checklist";
import { Standing } from "../_components/standing";
import { setAcceptingAction } from "../setup-actions";

export const generateMetadata = titled((t) => t("common.nav.account"));

export default nursePage(async ({ ctx, t }) => {
  const checklist = await myChecklist(ctx);
  const { code, isVerified, isAcceptingBookings } = checklist.profile;
  const links = [
    ["/nurse/services", t("offerings.services.title"), Stethoscope],
    ["/nurse/areas", t("offerings.areas.title"), MapPin],
    ["/nurse/availability", t("offerings.availability.title"), CalendarClock],
    ["/nurse/profile", t("onboarding.profile.title"), UserRound],
    ["/nurse/verification", t("onboarding.title"), BadgeCheck],
    ["/nurse/messages", t("common.nav.messages"), MessageCircle],
    ...(isVerified ? [[`/nurses/${code}`, t("onboarding.seeProfile"), Eye] as const] : []),
  ] as const;

  return (
    <AccountScreen ctx={ctx}>
      <Standing checklist={checklist} next="checklist" />
      <Menu>
        {links.map(([href, label, Icon]) => (
          <MenuLink key={href} href={href} icon={<Icon className="text-primary" />}>
            {label}
          </MenuLink>
        ))}
      </Menu>
      {isAcceptingBookings && (
        <ActionButton look="outline" action={setAcceptingAction} input={{ isAccepting: false }}>
          <Pause />
          {t("offerings.pause")}
        </ActionButton>
      )}
    </AccountScreen>
  );
});
