import { useI18n } from "@/components/hooks/use-i18n";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Messages } from "@/lib/i18n/messages";

type Status = keyof Messages["family"]["status"];

const TONES: Partial<Record<Status, Tone>> = {
  pending_nurse_response: "waiting",
  accepted_awaiting_payment: "waiting",
  disputed: "waiting",
  converted: "good",
  confirmed: "good",
  in_progress: "good",
  completed: "good",
};

/** Of a request, or of the booking that it became. */
export function StatusBadge({ status }: { status: Status }) {
  return <Badge tone={TONES[status]}>{useI18n().t(`family.status.${status}`)}</Badge>;
}
