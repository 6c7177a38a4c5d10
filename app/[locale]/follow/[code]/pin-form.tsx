"use client";

import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { openWithPinAction } from "../actions";

export function PinForm({ code }: { code: string }) {
  const { t } = useI18n();
  return (
    <Form schema="pinInput" action={openWithPinAction} defaults={{ code }} draft={false}>
      <p className="text-muted text-sm">{t("relatives.guest.ask")}</p>
      <DigitsField name="pin" label={t("relatives.pin")} autoComplete="off" />
      <Submit>{t("relatives.guest.open")}</Submit>
    </Form>
  );
}
