"use client";

import { ChoiceField, DigitsField, SwitchField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { holidayInput } from "@/lib/calendar/inputs";
import type { listComingHolidays } from "@/lib/calendar/manage";
import { typedJalaliDate } from "@/lib/iran";
import { HOLIDAY_TYPES } from "@/lib/vocabulary/calendar";
import { Editor } from "../../_components/editor";
import { saveHolidayAction } from "../actions";

type Holiday = Awaited<ReturnType<typeof listComingHolidays>>[number];

export function HolidayEditor({ holiday }: { holiday?: Holiday }) {
  const { t, f } = useI18n();
  const values = {
    was: holiday?.holidayDate,
    holidayDate: holiday && f.digits(typedJalaliDate(holiday.holidayDate)),
    type: holiday?.type ?? "official",
    isBankClosed: holiday?.isBankClosed ?? true,
  };
  const types = HOLIDAY_TYPES.map((value) => ({ value, label: t(`settings.holidays.type.${value}`) }));
  return (
    <Editor
      kind="holiday"
      schema={holidayInput}
      action={saveHolidayAction}
      row={holiday && { ...holiday, isActive: true }}
      values={values}
      canSwitchOff={false}
    >
      <DigitsField
        name="holidayDate"
        inputMode="text"
        label={t("settings.holidays.day")}
        hint={t("common.jalaliHint")}
      />
      <ChoiceField name="type" label={t("settings.holidays.kind")} choices={types} />
      <SwitchField name="isBankClosed" label={t("settings.holidays.isBankClosed")} />
    </Editor>
  );
}
