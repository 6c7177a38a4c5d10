"use client";

import { Timer } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { useI18n } from "@/components/i18n";
import { Badge } from "@/components/ui/badge";

/** Milliseconds left of `total`, by time elapsed on this device. Its clock may be wrong, so its date is never used. */
export function useTimeLeft(total: number, restartKey: unknown = total): number {
  const [tick, setTick] = useState({ restartKey, elapsed: 0 });
  useEffect(() => {
    const startedAt = Date.now();
    const timer = setInterval(() => setTick({ restartKey, elapsed: Date.now() - startedAt }), 1000);
    return () => clearInterval(timer);
  }, [restartKey]);
  return Math.max(0, total - (tick.restartKey === restartKey ? tick.elapsed : 0));
}

/** Draws the page afresh when `until` comes, by the server's `now`. */
export function useRefreshAt(until: Date, now: Date): number {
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
