"use client";

import { useWatch } from "react-hook-form";
import { TermsSentence } from "@/components/form/consent-fields";
import { ChoiceField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { GenderField, NameFields } from "@/components/form/person-fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { enrolAction } from "../../actions";

const ROLES = ["family", "nurse"] as const;

/** Families search by a nurse's gender. Their own is none of our business. */
function ByRole() {
  const isNurse = useWatch({ name: "role" }) === "nurse";
  return (
    <>
      {isNurse && <GenderField />}
      <TermsSentence of={isNurse ? "nurse" : "family"} />
    </>
  );
}

export function EnrolForm({ role }: { role?: (typeof ROLES)[number] }) {
  const { t } = useI18n();
  const choices = ROLES.map((value) => ({ value, label: t(`account.welcome.${value}`) }));
  return (
    <Form schema="enrolInput" action={enrolAction} defaults={{ role }}>
      <ChoiceField name="role" label={t("account.welcome.role")} choices={choices} />
      <NameFields own />
      <ByRole />
      <Submit>{t("account.welcome.submit")}</Submit>
    </Form>
  );
}
