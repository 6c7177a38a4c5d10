"use client";

import { useI18n } from "@/components/i18n";
import { usePoll } from "./use-poll";

/** Sits on the corner of the icon around it. */
export function UnreadDot({ count }: { count: number }) {
  const { t, f } = useI18n();
  const { unread } = usePoll("/api/notifications", { unread: count }, 30);
  if (unread === 0) return null;
  return (
    <span className="absolute -end-2.5 -top-1.5 min-w-4.5 rounded-full bg-danger px-1 text-center font-bold text-[0.6875rem] text-white leading-4.5">
      {f.digits(Math.min(unread, 99))}
      <span className="sr-only"> {t("common.nav.unread")} </span>
    </span>
  );
}
