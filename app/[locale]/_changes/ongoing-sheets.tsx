"use client";

import { CalendarMinus, Tag } from "lucide-react";
import { useController, useWatch } from "react-hook-form";
import { DayPicker } from "@/components/form/day-picker";
import { DigitsField, SwitchField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { parseToman } from "@/lib/iran";
import type { OngoingCare } from "@/lib/ongoing/my-ongoing";
import { proposePriceAction, skipDaysAction } from "./actions";

type Props = { care: OngoingCare; call?: string };

function SkippedDays({ skippable }: Pick<OngoingCare, "skippable">) {
  const { t } = useI18n();
  const { field } = useController<{ days: string[] }, "days">({ name: "days" });
  const toggle = (day: string) =>
    field.onChange(skippable.filter((each) => field.value.includes(each) !== (each === day)));
  return (
    <DayPicker
      name="days"
      label={t("ongoing.skip.days")}
      firstDay={skippable[0] ?? ""}
      lastDay={skippable.at(-1) ?? ""}
      holidays={[]}
      marked={{ days: skippable, label: t("ongoing.skip.usual") }}
      onTap={toggle}
    />
  );
}

export function SkipSheet({ care: { code, skippable, skippedDays, skipsHolidays }, call }: Props) {
  const { t } = useI18n();
  return (
    <Sheet title={t("ongoing.skip.title")} icon={<CalendarMinus />}>
      {(close) => (
        <Form
          schema="skipInput"
          action={skipDaysAction}
          defaults={{ code, call, days: skippedDays, skipsHolidays }}
          onDone={close}
        >
          <p className="text-muted text-sm">{t("ongoing.skip.help")}</p>
          <SwitchField name="skipsHolidays" label={t("ongoing.skip.holidays")} />
          <SkippedDays skippable={skippable} />
          <Submit>{t("ongoing.skip.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

/** A zero too many is easy to type, and hard to see. */
function PricePreview({ nowIrr }: { nowIrr: bigint }) {
  const { t, f } = useI18n();
  const typed = parseToman(useWatch({ name: "priceIrr" }) ?? "");
  return (
    <p role="status" className="font-bold text-sm empty:hidden">
      {typed.ok &&
        t("ongoing.price.preview", { price: f.toman(typed.value), percent: Number((typed.value * 100n) / nowIrr) })}
    </p>
  );
}

export function PriceSheet({ care: { code, priceIrr, service }, from, call }: Props & { from: string }) {
  const { t, f } = useI18n();
  return (
    <Sheet title={t("ongoing.price.title")} icon={<Tag />}>
      {(close) => (
        <Form schema="newPriceInput" action={proposePriceAction} defaults={{ code, call }} onDone={close}>
          <p className="text-muted text-sm">
            {t("ongoing.price.help", { day: f.day(from), price: f.toman(priceIrr) })}
          </p>
          <DigitsField
            name="priceIrr"
            label={t("ongoing.price.label", { unit: t(`common.unit.${service.priceUnit}`) })}
          />
          <PricePreview nowIrr={priceIrr} />
          <Submit>{t("ongoing.price.title")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
