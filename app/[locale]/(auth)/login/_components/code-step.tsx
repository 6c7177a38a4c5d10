"use client";

import { PhoneCall } from "lucide-react";
import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { RefusalNotice } from "@/components/form/refusal-notice";
import { useRun } from "@/components/form/use-run";
import { useI18n } from "@/components/hooks/use-i18n";
import { useTimeLeft } from "@/components/live/countdown";
import { Button } from "@/components/ui/button";
import { Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { localMobile } from "@/lib/iran";
import { sendCodeAction, signInAction } from "../../actions";
import { ringWithCodeAction } from "../actions";
import { forgetSentCode, type Sent } from "./use-sent-code";

type Props = { sent: Sent; onResent: (sent: Sent) => void; onChangePhone: () => void };

export function CodeStep({ sent, onResent, onChangePhone }: Props) {
  const { t, f } = useI18n();
  const resend = useRun();
  const seconds = Math.ceil(useTimeLeft(sent.resendInSeconds * 1000, sent) / 1000);
  const { phone } = sent;

  return (
    <>
      <p aria-live="polite" className="text-muted text-sm">
        {t.rich(sent.isCall ? "account.login.ringing" : "account.login.sentTo", {
          phone: f.digits(localMobile(phone)),
          ltr: (number) => <Ltr>{number}</Ltr>,
        })}
      </p>
      {sent.mayNotArrive && <Notice tone="waiting">{t("account.login.mayNotArrive")}</Notice>}
      <Form schema="signInInput" action={signInAction} defaults={{ phone }} onDone={forgetSentCode}>
        <DigitsField name="code" label={t("account.login.code")} autoComplete="one-time-code" autoFocus />
        <Submit>{t("account.login.submit")}</Submit>
      </Form>
      <RefusalNotice refusal={resend.refusal} />
      <div className="flex flex-wrap justify-between text-sm *:px-2">
        <Button
          look="quiet"
          busy={resend.busy}
          disabled={seconds > 0}
          onClick={() => resend.run(() => sendCodeAction({ phone }), onResent)}
        >
          {seconds > 0 ? t("account.login.resendIn", { seconds }) : t("account.login.resend")}
        </Button>
        <Button look="quiet" onClick={onChangePhone}>
          {t("account.login.changePhone")}
        </Button>
      </div>
      <Button
        look="outline"
        className="text-sm"
        disabled={seconds > 0 || resend.busy}
        onClick={() => resend.run(() => ringWithCodeAction({ phone }), onResent)}
      >
        <PhoneCall />
        {t("account.login.ringMe")}
      </Button>
    </>
  );
}
