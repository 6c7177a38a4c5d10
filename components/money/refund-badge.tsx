import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import type { FamilyRefund } from "@/lib/refunds/refund-queue";

const TONES = {
  requested: "waiting",
  approved: "waiting",
  processing: "waiting",
  succeeded: "good",
  failed: "danger",
  rejected: "neutral",
} as const;

export function RefundBadge({ status }: Pick<FamilyRefund, "status">) {
  return <Badge tone={TONES[status]}>{useI18n().t(`refunds.status.${status}`)}</Badge>;
}
