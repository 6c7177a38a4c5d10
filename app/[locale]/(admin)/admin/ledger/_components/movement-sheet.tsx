"use client";

import { ChoiceField, DigitsField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { movementInput } from "@/lib/ledger/inputs";
import type { MovementKind } from "@/lib/vocabulary/money";
import { recordMovementAction } from "../actions";

export function MovementSheet({ kinds, center }: { kinds: readonly MovementKind[]; center?: string }) {
  const { t } = useI18n();
  return (
    <Sheet title={t("ledger.funds.record")}>
      {(close) => (
        <Form schema={movementInput} action={recordMovementAction} defaults={{ center }} onDone={close}>
          <p className="text-muted text-sm">{t("ledger.funds.recordHelp")}</p>
          <ChoiceField
            name="kind"
            label={t("ledger.funds.kind")}
            choices={kinds.map((value) => ({ value, label: t(`ledger.events.${value}`) }))}
          />
          <DigitsField name="amountIrr" label={t("ledger.inToman", { heading: t("ledger.amount") })} />
          <TextField name="bankReference" dir="ltr" label={t("common.bankReference")} autoComplete="off" />
          <Submit>{t("finance.record.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
