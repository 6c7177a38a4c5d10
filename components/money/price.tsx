import { useI18n } from "@/components/hooks/use-i18n";
import { Amount } from "@/components/ui/amount";
import type { PriceUnit } from "@/lib/money";

export function Toman({ rials }: { rials: bigint }) {
  const { f } = useI18n();
  return <Amount figure={f.amount(rials)} unit={f.tomanUnit} />;
}

/** What one price buys: "per hour", or the length of the visit. */
export function useUnitLabel() {
  const { t, f } = useI18n();
  return ({ priceUnit, durationMinutes }: { priceUnit: PriceUnit; durationMinutes: number }) =>
    priceUnit === "per_hour" ? t("common.unit.per_hour") : f.duration(durationMinutes);
}
