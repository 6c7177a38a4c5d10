"use client";

import { useWatch } from "react-hook-form";
import { ChoiceField, DigitsField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { resolutionInput } from "@/lib/refunds/inputs";
import { DISPUTE_OUTCOMES } from "@/lib/vocabulary/visits";
import { resolveDisputeAction } from "../actions";

function Consequence({ most }: { most: string }) {
  const { t } = useI18n();
  const outcome: (typeof DISPUTE_OUTCOMES)[number] | undefined = useWatch({ name: "outcome" });
  return (
    <>
      {outcome === "part" && (
        <DigitsField
          name="amountIrr"
          label={t("finance.columns.amount")}
          hint={t("finance.amounts.atMost", { amount: most })}
        />
      )}
      {outcome && <Notice tone="waiting">{t(`visits.dispute.effect.${outcome}`, { most })}</Notice>}
    </>
  );
}

export function ResolutionForm({ code, refundableIrr }: { code: string; refundableIrr: bigint }) {
  const { t, f } = useI18n();
  const outcomes = DISPUTE_OUTCOMES.map((value) => ({ value, label: t(`visits.dispute.outcome.${value}`) }));
  return (
    <Form schema={resolutionInput} action={resolveDisputeAction} defaults={{ code }}>
      <ChoiceField name="outcome" label={t("finance.refund")} choices={outcomes} />
      <Consequence most={f.toman(refundableIrr)} />
      <TextArea name="answer" rows={3} label={t("visits.dispute.answer")} hint={t("finance.amounts.familyReads")} />
      <Submit>{t("visits.decide")}</Submit>
    </Form>
  );
}
