"use client";

import { Plus } from "lucide-react";
import { ChoiceField, DigitsField, SelectField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { shiftInput } from "@/lib/incidents/inputs";
import { addShiftAction } from "../incidents/actions";

export function ShiftSheet({ colleagues }: { colleagues: { code: string; name: string }[] }) {
  const { t, f } = useI18n();
  const days = f.weekdays.map((label, weekday) => ({ value: String(weekday), label }));
  const turns = ["1", "2"].map((turn) => ({ value: turn, label: t("incidents.rota.turns", { turn }) }));
  const defaults = {
    turn: "1" as const,
    weekdays: days.map(({ value }) => value),
    startTime: f.digits("20:00"),
    endTime: f.digits("08:00"),
  };
  return (
    <Sheet className="text-sm" title={t("incidents.rota.add")} icon={<Plus />}>
      {(close) => (
        <Form schema={shiftInput} action={addShiftAction} defaults={defaults} onDone={close}>
          <SelectField name="person" label={t("incidents.rota.person")}>
            {colleagues.map(({ code, name }) => (
              <option key={code} value={code}>
                {name}
              </option>
            ))}
          </SelectField>
          <ChoiceField name="turn" label={t("incidents.rota.turn")} choices={turns} />
          <ChoiceField name="weekdays" label={t("incidents.rota.days")} choices={days} multiple />
          <div className="grid grid-cols-2 gap-3">
            <DigitsField name="startTime" label={t("incidents.rota.startTime")} inputMode="text" />
            <DigitsField name="endTime" label={t("incidents.rota.to")} inputMode="text" />
          </div>
          <p className="text-muted text-xs">{t("incidents.rota.hoursHint")}</p>
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
