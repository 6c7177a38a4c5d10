import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import type { TicketSummary } from "@/lib/support/ticket-access";

const TONES = { open: "waiting", waiting: "good", closed: "neutral" } as const;

/** An open coordination ticket is nobody's turn, so it has no badge. */
export function TicketStatus({ category, status }: Pick<TicketSummary, "category" | "status">) {
  const { t } = useI18n();
  if (category === "coordination" && status !== "closed") return null;
  return <Badge tone={TONES[status]}>{t(`tickets.status.${status}`)}</Badge>;
}

export function Unread({ count }: { count: number }) {
  const { t } = useI18n();
  return count > 0 && <Badge tone="danger">{t("tickets.unread", { count })}</Badge>;
}
