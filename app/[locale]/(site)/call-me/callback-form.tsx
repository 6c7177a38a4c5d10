"use client";

import { useState } from "react";
import { DigitsField, SelectField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { CityOptions } from "@/components/place/city-options";
import { Notice } from "@/components/ui/notice";
import type { CityOption } from "@/lib/geography/places";
import { callbackAction } from "./actions";

type Props = { cities: CityOption[]; city?: string; category?: string; keptDays: number };

export function CallbackForm({ cities, city, category, keptDays }: Props) {
  const { t } = useI18n();
  const [isSent, setSent] = useState(false);
  if (isSent)
    return (
      <Notice role="status" tone="good" title={t("needs.callback.sent")}>
        {t("needs.callback.sentHelp")}
      </Notice>
    );
  return (
    <Form
      schema="callbackInput"
      action={callbackAction}
      defaults={{ city: city ?? cities[0]?.slug, category }}
      draft={false}
      onDone={() => setSent(true)}
    >
      {!city && (
        <SelectField name="city" label={t("common.city")}>
          <CityOptions cities={cities} />
        </SelectField>
      )}
      <DigitsField
        name="phone"
        label={t("needs.callback.phone")}
        hint={t("needs.callback.kept", { days: keptDays })}
        inputMode="tel"
        autoComplete="tel"
      />
      <Submit>{t("needs.callback.submit")}</Submit>
    </Form>
  );
}
