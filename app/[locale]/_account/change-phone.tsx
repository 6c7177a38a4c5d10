"use client";

import type * as z from "zod";
import { DigitsField, SwitchField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { forgetSentStep, useSentStep } from "@/components/hooks/use-sent-step";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import type { phoneChangeStartInput } from "@/lib/identity/inputs";
import { changePhoneAction, sendChangeCodesAction } from "./actions";

const STEP = "phone-change";

function Steps({ hint, onDone }: { hint: string; onDone: () => void }) {
  const { t } = useI18n();
  const [sent, setSent] = useSentStep<z.output<typeof phoneChangeStartInput>>(STEP);
  function finish() {
    forgetSentStep(STEP);
    onDone();
  }
  if (!sent) {
    return (
      <Form key="phone" schema="phoneChangeStartInput" action={sendChangeCodesAction} onDone={setSent}>
        <DigitsField name="phone" label={t("account.changePhone.phone")} hint={hint} inputMode="tel" />
        <SwitchField name="isOldLost" label={t("account.changePhone.oldIsLost")} />
        <Submit>{t("account.login.send")}</Submit>
      </Form>
    );
  }
  const { phone, isOldLost } = sent;
  const schema = isOldLost ? "phoneChangeInput" : "confirmedPhoneChangeInput";
  return (
    <Form key="code" schema={schema} action={changePhoneAction} defaults={{ phone }} onDone={finish}>
      <DigitsField name="code" label={t("account.changePhone.code")} autoComplete="one-time-code" autoFocus />
      {isOldLost ? (
        <Notice tone="waiting">{t("account.changePhone.willWait")}</Notice>
      ) : (
        <DigitsField name="oldCode" label={t("account.changePhone.oldCode")} autoComplete="off" />
      )}
      <Submit>{t("account.changePhone.submit")}</Submit>
      <Button look="quiet" onClick={() => setSent(null)}>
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
