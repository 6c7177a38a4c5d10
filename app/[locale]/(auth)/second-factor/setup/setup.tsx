"use client";

import { useState } from "react";
import { ActionButton } from "@/components/form/action-button";
import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink, buttonClass } from "@/components/ui/button";
import { Picture } from "@/components/ui/picture";
import { beginSecondFactorAction, confirmSecondFactorAction } from "../../actions";
import { AuthCard } from "../../auth-card";
import { CodeField } from "../code-field";

type Offer = { secret: string; address: string; qrCode: string };

const inFours = (code: string, separator: string) => code.match(/.{1,4}/g)?.join(separator);

function Scan({ offer, onConfirmed }: { offer: Offer; onConfirmed: (recoveryCodes: string[]) => void }) {
  const { t } = useI18n();
  return (
    <AuthCard title={t("account.secondFactor.scan")} lead={t("account.secondFactor.scanLead")}>
      <a href={offer.address} className="self-center">
        <Picture src={offer.qrCode} alt={t("account.secondFactor.openApp")} className="size-52" />
      </a>
      <code dir="ltr" className="select-all text-balance rounded-control bg-sand p-3 text-center text-sm">
        {inFours(offer.secret, " ")}
      </code>
      <Form
        schema="confirmSetupInput"
        action={confirmSecondFactorAction}
        onDone={(done) => onConfirmed(done.recoveryCodes)}
      >
        <DigitsField name="code" label={t("account.secondFactor.code")} autoComplete="one-time-code" />
        <Submit>{t("account.secondFactor.confirm")}</Submit>
      </Form>
    </AuthCard>
  );
}

function RecoveryCodes({ codes, next }: { codes: string[]; next: string }) {
  const { t } = useI18n();
  const lines = codes.map((code) => inFours(code, "-"));
  const file = `data:text/plain,${encodeURIComponent(lines.join("\r\n"))}`;
  return (
    <AuthCard title={t("account.secondFactor.recovery")} lead={t("account.secondFactor.recoveryLead")}>
      <ul dir="ltr" className="grid grid-cols-2 gap-2 rounded-control bg-sand p-3 text-center font-mono text-xs">
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      <a href={file} download="balinyaar-recovery-codes.txt" className={buttonClass({ look: "outline" })}>
        {t("account.secondFactor.download")}
      </a>
      <ButtonLink href={next}>{t("account.secondFactor.saved")}</ButtonLink>
    </AuthCard>
  );
}

export function Setup({ isReplacing, next }: { isReplacing: boolean; next: string }) {
  const { t } = useI18n();
  const [offer, setOffer] = useState<Offer>();
  const [recoveryCodes, setRecoveryCodes] = useState<string[]>();
  if (recoveryCodes) return <RecoveryCodes codes={recoveryCodes} next={next} />;
  if (offer) return <Scan offer={offer} onConfirmed={setRecoveryCodes} />;

  const lead = t(isReplacing ? "account.secondFactor.replaceLead" : "account.secondFactor.setupLead");
  return (
    <AuthCard title={t("account.secondFactor.title")} lead={lead}>
      {isReplacing ? (
        <Form schema="replaceFactorInput" action={beginSecondFactorAction} onDone={setOffer}>
          <CodeField name="currentCode" />
          <Submit>{t("account.welcome.submit")}</Submit>
        </Form>
      ) : (
        <ActionButton action={beginSecondFactorAction} input={{}} onDone={setOffer}>
          {t("account.secondFactor.setUp")}
        </ActionButton>
      )}
    </AuthCard>
  );
}
