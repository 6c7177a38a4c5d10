"use client";

import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/i18n";
import { resolveAlertInput } from "@/lib/support/inputs";
import { resolveAlertAction } from "../../actions";

export function ResolveForm({ code }: { code: string }) {
  const { t } = useI18n();
  return (
    <Form schema={resolveAlertInput} action={resolveAlertAction} defaults={{ code }}>
      <TextArea name="notes" label={t("staff.alerts.notes")} />
      <Submit>{t("staff.alerts.resolve")}</Submit>
    </Form>
  );
}
