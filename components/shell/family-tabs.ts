import { Bell, CalendarCheck, MessageCircle, Search, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import type { I18n } from "@/components/hooks/use-i18n";
import type { NavItem } from "./tab-shell";

/** The public site has these too, so that signing in changes nothing under the thumb. */
export function familyTabs(t: I18n["t"], badges: { notifications?: ReactNode; messages?: ReactNode } = {}): NavItem[] {
  return [
    {
      href: "/",
      within: ["/search", "/nurses/", "/care/", "/cities/", "/family/request/"],
      label: t("common.nav.search"),
      icon: Search,
    },
    {
      href: "/family",
      within: ["/family/bookings/", "/family/payments/"],
      label: t("common.nav.bookings"),
      icon: CalendarCheck,
    },
    {
      href: "/family/messages",
      within: ["/family/messages/"],
      label: t("common.nav.messages"),
      icon: MessageCircle,
      badge: badges.messages,
    },
    { href: "/family/notifications", label: t("common.nav.notifications"), icon: Bell, badge: badges.notifications },
    { href: "/family/account", within: ["/family/patients/"], label: t("common.nav.account"), icon: UserRound },
  ];
}
