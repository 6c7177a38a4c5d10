"use client";

import { useState } from "react";
import { sendCodeAction } from "@/app/[locale]/(auth)/actions";
import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { Sheet } from "@/components/ui/sheet";
import { phoneInput, signInInput } from "@/lib/identity/inputs";
import { changePhoneAction } from "./actions";

function Steps({ hint, onDone }: { hint: string; onDone: () => void }) {
  const { t } = useI18n();
  const [phone, setPhone] = useState<string | null>(null);
  if (!phone) {
    return (
      <Form key="phone" schema={phoneInput} action={sendCodeAction} onDone={(sent) => setPhone(sent.phone)}>
        <DigitsField name="phone" label={t("account.changePhone.phone")} hint={hint} inputMode="tel" />
        <Submit>{t("account.login.send")}</Submit>
      </Form>
    );
  }
  return (
    <Form key="code" schema={signInInput} action={changePhoneAction} defaults={{ phone }} onDone={onDone}>
      <DigitsField name="code" label={t("account.changePhone.code")} autoComplete="one-time-code" autoFocus />
      <Submit>{t("account.changePhone.submit")}</Submit>
      <Button look="quiet" onClick={() => setPhone(null)}>
        {t("common.back")}
      </Button>
    </Form>
  );
}

export function ChangePhone({ isNurse }: { isNurse: boolean }) {
  const { t } = useI18n();
  const hint = t(isNurse ? "account.changePhone.nurseHelp" : "account.changePhone.help");
  return <Sheet title={t("account.changePhone.title")}>{(close) => <Steps hint={hint} onDone={close} />}</Sheet>;
}
