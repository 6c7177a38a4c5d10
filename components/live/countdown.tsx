"use client";

import { Timer } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { useElapsed } from "./use-elapsed";

export function useTimeLeft(total: number, restartKey: unknown = total): number {
  return Math.max(0, total - useElapsed(restartKey));
}

/** Draws the page afresh when `until` comes, by the server's `now`. */
function useRefreshAt(until: Date, now: Date): number {
  const router = useRouter();
  const total = until.getTime() - now.getTime();
  const left = useTimeLeft(total);
  const hasJustCome = total > 0 && left === 0;
  useEffect(() => {
    if (hasJustCome) router.refresh();
  }, [hasJustCome, router]);
  return left;
}

export function Countdown({ until, now }: { until: Date; now: Date }) {
  const { t, f } = useI18n();
  const minutes = Math.ceil(useRefreshAt(until, now) / 60_000);
  return (
    <Badge tone={minutes <= 5 ? "danger" : "waiting"} icon={Timer}>
      {t("common.timeLeft", { span: f.roughly(minutes) })}
    </Badge>
  );
}
