import { ChevronRight } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";

/** Ends the card of any work that a nurse is offered. */
export function EarningsLine({ rials }: { rials: bigint }) {
  const { t, f } = useI18n();
  return (
    <p className="flex items-center gap-1.5">
      <span className="text-muted text-sm">{t("nurse.request.earnings")}</span>
      <b className="flex-1">{f.toman(rials)}</b>
      <ChevronRight className="rtl:-scale-x-100" />
    </p>
  );
}
