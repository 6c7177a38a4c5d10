"use client";

import { useWatch } from "react-hook-form";
import { LengthOptions } from "@/components/calendar/length-options";
import { ChoiceField, DigitsField, SelectField, TextField } from "@/components/form/fields";
import { useOnChange } from "@/components/form/use-on-change";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { parseToman } from "@/lib/iran";
import { DEFAULT_MINUTES, PRICE_UNITS, type PriceUnit, priceVisit } from "@/lib/money";

function YouReceive({ unit, feeRateBp }: { unit: PriceUnit; feeRateBp: number }) {
  const { t, f } = useI18n();
  const price = parseToman(useWatch({ name: "priceIrr" }) ?? "");
  if (!price.ok) return null;
  const { payoutIrr } = priceVisit({ priceIrr: price.value, unit, minutes: 60, feeRateBp });
  return (
    <Notice role="status" tone="good" title={t("offerings.services.youReceive", { amount: f.toman(payoutIrr) })}>
      {t("offerings.services.afterCommission", { percent: feeRateBp / 100 })}
    </Notice>
  );
}

export function PricingFields({ generatedName, feeRateBp }: { generatedName: string; feeRateBp: number }) {
  const { t } = useI18n();
  const unit: PriceUnit = useWatch({ name: "priceUnit" });
  useOnChange<PriceUnit>("priceUnit", (chosen, setValue) => setValue("durationMinutes", DEFAULT_MINUTES[chosen]));

  return (
    <>
      <ChoiceField
        name="priceUnit"
        label={t("offerings.services.unit")}
        choices={PRICE_UNITS.map((value) => ({ value, label: t(`common.unit.${value}`) }))}
      />
      <div className="grid auto-cols-fr grid-flow-col gap-3">
        <DigitsField name="priceIrr" label={t("offerings.services.price")} autoComplete="off" />
        {unit !== "per_24h" && (
          <SelectField
            name="durationMinutes"
            label={t(unit === "per_hour" ? "offerings.services.suggestedDuration" : "offerings.services.duration")}
            asNumber
          >
            <LengthOptions />
          </SelectField>
        )}
      </div>
      <YouReceive unit={unit} feeRateBp={feeRateBp} />
      <TextField
        name="displayName"
        label={t("offerings.services.name")}
        hint={t("offerings.services.nameHint", { name: generatedName })}
        optional
      />
    </>
  );
}
