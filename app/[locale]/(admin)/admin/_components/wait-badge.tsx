import { differenceInMinutes } from "date-fns";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";

/** How long an item has been in its queue: amber after six hours, red after a day. */
export function WaitBadge({ since, now }: { since: Date; now: Date }) {
  const minutes = Math.max(0, differenceInMinutes(now, since));
  const overdueTone = minutes >= 24 * 60 ? "danger" : "waiting";
  return <Badge tone={minutes >= 6 * 60 ? overdueTone : "neutral"}>{useI18n().f.roughly(minutes)}</Badge>;
}
