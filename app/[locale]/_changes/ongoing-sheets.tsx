"use client";

import { CalendarMinus, Tag } from "lucide-react";
import { ChoiceField, DigitsField, SwitchField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { newPriceInput, skipInput } from "@/lib/ongoing/inputs";
import type { OngoingCare } from "@/lib/ongoing/my-ongoing";
import { proposePriceAction, skipDaysAction } from "./actions";

type Props = { care: OngoingCare; call?: string };

export function SkipSheet({ care: { code, skippable, skippedDays, skipsHolidays }, call }: Props) {
  const { t, f } = useI18n();
  return (
    <Sheet title={t("ongoing.skip.title")} icon={<CalendarMinus />}>
      {(close) => (
        <Form
          schema={skipInput}
          action={skipDaysAction}
          defaults={{ code, call, days: skippedDays, skipsHolidays }}
          onDone={close}
        >
          <p className="text-muted text-sm">{t("ongoing.skip.help")}</p>
          <SwitchField name="skipsHolidays" label={t("ongoing.skip.holidays")} />
          <ChoiceField
            multiple
            name="days"
            label={t("ongoing.skip.days")}
            choices={skippable.map((value) => ({ value, label: f.day(value) }))}
          />
          <Submit>{t("ongoing.skip.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

export function PriceSheet({ care: { code, priceIrr, service }, from, call }: Props & { from: string }) {
  const { t, f } = useI18n();
  return (
    <Sheet title={t("ongoing.price.title")} icon={<Tag />}>
      {(close) => (
        <Form schema={newPriceInput} action={proposePriceAction} defaults={{ code, call }} onDone={close}>
          <p className="text-muted text-sm">
            {t("ongoing.price.help", { day: f.day(from), price: f.toman(priceIrr) })}
          </p>
          <DigitsField
            name="priceIrr"
            label={t("ongoing.price.label", { unit: t(`common.unit.${service.priceUnit}`) })}
          />
          <Submit>{t("ongoing.price.title")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
