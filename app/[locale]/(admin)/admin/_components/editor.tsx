"use client";

import { Pencil, Plus } from "lucide-react";
import type { ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";
import { SwitchField, TextField } from "@/components/form/fields";
import { Form, type FormProps, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { localized } from "@/lib/i18n/locales";
import type { Messages } from "@/lib/i18n/messages";

export type Named = { nameFa: string; nameEn: string; isActive: boolean };

type Props<Input extends FieldValues> = Pick<FormProps<Input, unknown>, "schema" | "action"> & {
  kind: keyof Messages["manage"]["add"];
  /** The row to change; without one, the sheet adds a row. */
  row?: Named;
  /** The form's other values. */
  values?: Partial<Input>;
  canSwitchOff?: boolean;
  children?: ComponentProps<"div">["children"];
};

/** Adds or changes one row of reference data: its two names, its switch, and whatever else it has. */
export function Editor<Input extends FieldValues>({
  kind,
  row,
  values,
  canSwitchOff = true,
  children,
  ...form
}: Props<Input>) {
  const { t, f } = useI18n();
  const title = row ? t("manage.editNamed", { name: f.text(localized(row)) }) : t(`manage.add.${kind}`);
  const button = row
    ? { icon: <Pencil className="size-4" />, label: <span className="sr-only">{title}</span> }
    : { icon: <Plus /> };
  const defaults = { nameFa: row?.nameFa, nameEn: row?.nameEn, isActive: row?.isActive ?? true, ...values };
  return (
    <Sheet look="quiet" className="px-3! text-sm md:min-h-9" title={title} {...button}>
      {(close) => (
        <Form {...form} defaults={defaults as FormProps<Input, unknown>["defaults"]} onDone={close}>
          <div className="grid grid-cols-2 gap-3">
            <TextField name="nameFa" dir="rtl" label={t("manage.nameFa")} />
            <TextField name="nameEn" dir="ltr" label={t("manage.nameEn")} />
          </div>
          {children}
          {canSwitchOff && <SwitchField name="isActive" label={t("manage.isActive")} />}
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
