"use client";

import { useState } from "react";
import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { localMobile } from "@/lib/iran";
import { sendCodeAction } from "../../actions";
import { AuthCard } from "../../auth-card";
import { CodeStep } from "./code-step";
import { type Demo, DemoPanel } from "./demo-panel";
import { type Sent, useSentCode } from "./use-sent-code";

export function SignIn({ demo }: { demo: Demo | null }) {
  const { t } = useI18n();
  const [sent, setSent] = useSentCode();
  const [typed, setTyped] = useState<string>();

  function changePhone({ phone }: Sent) {
    setTyped(localMobile(phone));
    setSent(null);
  }

  return (
    <>
      <AuthCard title={t("account.login.title")}>
        {sent ? (
          <CodeStep key={sent.phone} sent={sent} onResent={setSent} onChangePhone={() => changePhone(sent)} />
        ) : (
          <Form schema="phoneInput" action={sendCodeAction} defaults={{ phone: typed }} onDone={setSent} draft={false}>
            <DigitsField
              name="phone"
              label={t("account.login.phone")}
              hint={t("account.login.lead")}
              inputMode="tel"
              autoComplete="tel"
            />
            <Submit>{t("account.login.send")}</Submit>
          </Form>
        )}
      </AuthCard>
      {demo && <DemoPanel demo={demo} onSent={sent ? null : setSent} />}
    </>
  );
}
