"use client";

import type * as z from "zod";
import { ChoiceField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { moadianInput } from "@/lib/invoices/inputs";
import { MOADIAN_STATUSES } from "@/lib/vocabulary/money";
import { recordMoadianAction } from "./actions";

export function MoadianSheet({ saved }: { saved: Partial<z.input<typeof moadianInput>> }) {
  const { t } = useI18n();
  const statuses = MOADIAN_STATUSES.map((value) => ({ value, label: t(`finance.moadian.${value}`) }));
  return (
    <Sheet
      look="quiet"
      className="text-sm md:min-h-9"
      title={t("finance.moadian.record")}
      label={t(saved.status ? `finance.moadian.${saved.status}` : "finance.moadian.record")}
    >
      {(close) => (
        <Form schema={moadianInput} action={recordMoadianAction} defaults={saved} onDone={close}>
          <ChoiceField name="status" label={t("finance.columns.status")} choices={statuses} />
          <TextField name="reference" dir="ltr" label={t("finance.moadian.taxId")} autoComplete="off" />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
