"use client";

import { useState } from "react";
import { ActionButton } from "@/components/form/action-button";
import { DigitsField } from "@/components/form/fields";
import { FileField } from "@/components/form/file-field";
import { Form, Submit } from "@/components/form/form";
import { GenderField, NameFields } from "@/components/form/person-fields";
import { useI18n } from "@/components/hooks/use-i18n";
import type { MyNurseProfile } from "@/lib/identity/my-nurse-profile";
import { MAX_DOCUMENTS } from "@/lib/vocabulary/people";
import { bankAccountAction, documentsAction, identityAction, sendMyCodeAction } from "../../actions";

/** The outcome appears at the top of the page. */
const showOutcome = () => window.scrollTo({ top: 0 });

export function IdentityForm({
  firstName,
  lastName,
  gender,
}: Pick<MyNurseProfile, "firstName" | "lastName" | "gender">) {
  const { t } = useI18n();
  const defaults = { firstName: firstName ?? undefined, lastName: lastName ?? undefined, gender: gender ?? undefined };
  return (
    <Form schema="identityInput" action={identityAction} defaults={defaults} onDone={showOutcome}>
      <NameFields own />
      <GenderField />
      <DigitsField name="nationalId" label={t("common.nationalId")} autoComplete="off" />
      <DigitsField name="birthDate" label={t("common.birthDate")} hint={t("common.jalaliHint")} inputMode="decimal" />
      <FileField
        name="selfie"
        purpose="selfie"
        label={t("onboarding.identity.selfie")}
        hint={t("onboarding.identity.selfieHint")}
      />
      <p className="text-muted text-xs">{t("onboarding.identity.consent")}</p>
      <Submit>{t("onboarding.identity.submit")}</Submit>
    </Form>
  );
}

export function BankAccountForm({ hasAccount }: { hasAccount: boolean }) {
  const { t } = useI18n();
  const [isCodeSent, setCodeSent] = useState(false);

  if (hasAccount && !isCodeSent) {
    return (
      <>
        <p className="text-muted text-sm">{t("onboarding.bank.changeHelp")}</p>
        <ActionButton look="outline" action={sendMyCodeAction} input={{}} onDone={() => setCodeSent(true)}>
          {t("onboarding.bank.change")}
        </ActionButton>
      </>
    );
  }
  return (
    <Form schema="bankAccountInput" action={bankAccountAction} onDone={() => setCodeSent(false)}>
      <DigitsField
        name="iban"
        label={t("onboarding.bank.iban")}
        hint={t("onboarding.bank.ibanHint")}
        autoComplete="off"
      />
      {hasAccount && <DigitsField name="code" label={t("onboarding.bank.code")} autoComplete="one-time-code" />}
      <Submit>{t("onboarding.bank.submit")}</Submit>
      {hasAccount && (
        <ActionButton look="quiet" action={sendMyCodeAction} input={{}}>
          {t("account.login.resend")}
        </ActionButton>
      )}
    </Form>
  );
}

export function DocumentsForm({ step, isFirst }: { step: string; isFirst: boolean }) {
  const { t } = useI18n();
  const label = t(isFirst ? "onboarding.documents.label" : "onboarding.documents.renewal");
  return (
    <Form schema="documentsInput" action={documentsAction} defaults={{ step }} onDone={showOutcome}>
      <FileField
        name="files"
        purpose="document"
        most={MAX_DOCUMENTS}
        label={label}
        hint={t("onboarding.documents.hint")}
      />
      <Submit look={isFirst ? "primary" : "outline"}>{t("onboarding.documents.submit")}</Submit>
    </Form>
  );
}
