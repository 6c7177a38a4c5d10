import { useI18n } from "@/components/hooks/use-i18n";
import { Fact, Facts } from "@/components/ui/facts";
import type { FamilyBooking } from "@/lib/visits/family-visits";

/** What was paid for a booking, and where each part of it stands. */
export function MoneyFacts({ money: { paidIrr, ...parts } }: Pick<FamilyBooking, "money">) {
  const { t, f } = useI18n();
  return (
    <Facts>
      <Fact label={t("family.money.paidIrr")} strong>
        {f.toman(paidIrr)}
      </Fact>
      {(Object.keys(parts) as (keyof typeof parts)[]).map(
        (part) =>
          parts[part] > 0n && (
            <Fact key={part} label={t(`family.money.${part}`)}>
              {f.toman(parts[part])}
            </Fact>
          ),
      )}
    </Facts>
  );
}
