import { Bell } from "lucide-react";
import type { I18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";

/** A sidebar's link to its notifications. */
export const inboxItem = ({ t, f }: Pick<I18n, "t" | "f">, portal: string, unread: number) => ({
  href: `${portal}/notifications`,
  label: t("common.nav.notifications"),
  icon: Bell,
  badge: unread > 0 ? <Badge>{f.number(unread)}</Badge> : null,
});
