"use client";

import { DigitsField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { payByLinkAction } from "../../actions";

export function PayerForm({ amountIrr, ...address }: { token: string; secret: string; amountIrr: bigint }) {
  const { t, f, locale } = useI18n();
  return (
    <Form
      schema="linkPaymentInput"
      action={payByLinkAction}
      defaults={{ ...address, locale }}
      onDone={({ bankUrl }) => window.location.assign(bankUrl)}
    >
      <TextField name="name" label={t("pay.name")} autoComplete="name" />
      <DigitsField name="phone" label={t("pay.phone")} hint={t("pay.why")} inputMode="tel" autoComplete="tel" />
      <Submit>{t("pay.submit", { amount: f.toman(amountIrr) })}</Submit>
    </Form>
  );
}
