"use client";

import { DigitsField, SelectField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Options } from "@/components/ui/options";
import { Sheet } from "@/components/ui/sheet";
import { penaltyInput } from "@/lib/payouts/inputs";
import { penaltyAction } from "../../actions";

export function PenaltySheet({ bookingCode, nurses }: { bookingCode: string; nurses: [code: string, name: string][] }) {
  const { t } = useI18n();
  return (
    <Sheet look="danger" className="text-sm" title={t("finance.penalty.title")}>
      {(close) => (
        <Form schema={penaltyInput} action={penaltyAction} defaults={{ bookingCode }} actsOnce onDone={close}>
          <p className="text-muted text-sm">{t("finance.penalty.help")}</p>
          {nurses.length > 1 && (
            <SelectField name="nurse" label={t("finance.penalty.whichNurse")}>
              <Options choices={nurses} />
            </SelectField>
          )}
          <DigitsField name="amountIrr" label={t("finance.columns.amount")} />
          <TextArea name="reason" label={t("finance.amounts.reason")} hint={t("finance.penalty.nurseReads")} />
          <Submit>{t("finance.penalty.title")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
