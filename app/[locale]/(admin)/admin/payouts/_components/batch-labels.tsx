import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import type { findBatch } from "@/lib/payouts/batches";

export type Batch = Awaited<ReturnType<typeof findBatch>>;

const TONES = { draft: "waiting", approved: "waiting", completed: "good", skipped: "neutral" } as const;

export function batchName({ weekStart, createdAt }: Batch, { t, f }: Pick<I18n, "t" | "f">): string {
  return t(weekStart ? "payouts.weekly" : "payouts.extra", { day: f.shortDate(weekStart ?? createdAt) });
}

export function BatchBadge({ status }: Pick<Batch, "status">) {
  return <Badge tone={TONES[status]}>{useI18n().t(`payouts.status.${status}`)}</Badge>;
}
