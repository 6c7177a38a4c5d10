import { CalendarCheck, HeartPulse, MessageCircle, Search, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import type { I18n } from "@/components/hooks/use-i18n";
import type { NavItem } from "./tab-shell";

/** The public site has these too, so that signing in changes nothing under the thumb. */
export function familyTabs(t: I18n["t"], badges: { messages?: ReactNode } = {}): NavItem[] {
  return [
    {
      href: "/family",
      within: ["/family/patients/", "/family/notifications"],
      label: t("common.nav.today"),
      icon: HeartPulse,
    },
    {
      href: "/family/bookings",
      within: ["/family/bookings/", "/family/payments/", "/family/ongoing/", "/family/visits/"],
      label: t("common.nav.bookings"),
      icon: CalendarCheck,
    },
    {
      href: "/",
      within: ["/search", "/ask", "/nurses/", "/care/", "/cities/", "/family/request/"],
      label: t("common.nav.search"),
      icon: Search,
    },
    {
      href: "/family/messages",
      within: ["/family/messages/"],
      label: t("common.nav.messages"),
      icon: MessageCircle,
      badge: badges.messages,
    },
    { href: "/family/account", within: ["/family/privacy"], label: t("common.nav.account"), icon: UserRound },
  ];
}
