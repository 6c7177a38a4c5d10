"use client";

import { Pencil } from "lucide-react";
import { DigitsField, SwitchField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { SETTINGS, type SettingKey } from "@/lib/settings/definitions";
import { settingsInput } from "@/lib/settings/inputs";
import { changeSettingsAction } from "../actions";

type Props = { name: SettingKey; value: number | boolean | string; canChange: boolean };

/** Each setting is saved alone, so that a stale page cannot undo a colleague's change to another. */
export function SettingRow({ name, value, canChange }: Props) {
  const { t, f } = useI18n();
  const { bounds, dataType } = SETTINGS[name];
  const scale = dataType === "rate" ? 100 : 1;
  const label = t(`settings.keys.${name}`);
  const title = t("manage.editNamed", { name: label });
  const typed = typeof value === "number" ? f.digits(value / scale) : value;

  function shown() {
    if (typeof value === "number") return f.number(value / scale);
    if (typeof value === "string") return value ? f.digits(value) : t("settings.notSet");
    return t(value ? "settings.on" : "settings.off");
  }

  return (
    <li className="flex min-h-12 items-center gap-3 py-0! text-sm">
      <span className="flex-1">{label}</span>
      <b>{shown()}</b>
      {canChange && (
        <Sheet
          look="quiet"
          title={title}
          icon={<Pencil className="size-4" />}
          label={<span className="sr-only">{title}</span>}
        >
          {(close) => (
            <Form schema={settingsInput} action={changeSettingsAction} defaults={{ [name]: typed }} onDone={close}>
              {dataType === "boolean" ? (
                <SwitchField name={name} label={label} />
              ) : (
                <DigitsField
                  name={name}
                  label={label}
                  inputMode="decimal"
                  hint={bounds && t("settings.bounds", { min: bounds.min / scale, max: bounds.max / scale })}
                />
              )}
              <Submit>{t("common.save")}</Submit>
            </Form>
          )}
        </Sheet>
      )}
    </li>
  );
}
