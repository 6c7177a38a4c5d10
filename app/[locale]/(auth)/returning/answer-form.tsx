"use client";

import { DigitsField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import type { ReturnAnswer } from "@/lib/identity/inputs";
import { answerReturnAction } from "../actions";

export function AnswerForm({ question }: Pick<ReturnAnswer, "question">) {
  const { t } = useI18n();
  return (
    <Form schema="returnAnswerInput" action={answerReturnAction} defaults={{ question }} draft={false}>
      {question === "national_id" ? (
        <DigitsField name="nationalId" label={t("account.returning.nationalId")} autoComplete="off" />
      ) : (
        <>
          <TextField
            name="firstName"
            label={t("account.returning.patientName")}
            hint={t("account.returning.patientHint")}
            autoComplete="off"
          />
          <DigitsField name="birthYear" label={t("account.returning.birthYear")} autoComplete="off" />
        </>
      )}
      <Submit>{t("account.welcome.submit")}</Submit>
    </Form>
  );
}
