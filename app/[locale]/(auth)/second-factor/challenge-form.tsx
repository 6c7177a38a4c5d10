"use client";

import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { passSecondFactorAction } from "../actions";
import { CodeField } from "./code-field";

export function ChallengeForm() {
  const { t } = useI18n();
  return (
    <Form schema="secondFactorInput" action={passSecondFactorAction}>
      <CodeField name="code" />
      <Submit>{t("account.login.submit")}</Submit>
    </Form>
  );
}
