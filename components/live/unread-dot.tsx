"use client";

import { useI18n } from "@/components/hooks/use-i18n";
import { usePoll } from "./use-poll";

type Counts = { notifications: number; messages: number };

/** Sits on the corner of the icon around it. All the dots on a page share one poll. */
export function UnreadDot({ counts, of }: { counts: Counts; of: keyof Counts }) {
  const { t, f } = useI18n();
  const unread = usePoll("/api/notifications", counts, 30).data[of];
  if (unread === 0) return null;
  return (
    <span className="absolute -end-2.5 -top-1.5 min-w-4.5 rounded-full bg-danger px-1 text-center font-bold text-[length:--spacing(2.75)] text-on-primary leading-4.5">
      {f.digits(Math.min(unread, 99))}
      <span className="sr-only"> {t("common.nav.unread")} </span>
    </span>
  );
}
