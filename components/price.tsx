import { useI18n } from "@/components/i18n";
import type { PriceUnit } from "@/lib/money";

export function Toman({ rials }: { rials: bigint }) {
  const { f } = useI18n();
  return (
    <span className="whitespace-nowrap">
      <b className="text-lg">{f.amount(rials)}</b> <span className="text-xs">{f.tomanUnit}</span>
    </span>
  );
}

/** What one price buys: "per hour", or the length of the visit. */
export function useUnitLabel() {
  const { t, f } = useI18n();
  return ({ priceUnit, durationMinutes }: { priceUnit: PriceUnit; durationMinutes: number }) =>
    priceUnit === "per_hour" ? t("common.unit.per_hour") : f.duration(durationMinutes);
}
