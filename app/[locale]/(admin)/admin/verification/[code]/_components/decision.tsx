"use client";

import { ActionButton } from "@/components/form/action-button";
import { ChoiceField, DigitsField, SwitchField, TextArea, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import { credentialInput, refusalInput, type Submission } from "@/lib/verification/inputs";
import { approveCredentialAction, approveIdentityAction, refuseAction } from "../../actions";

type Props = { submission: Submission; isIdentity: boolean; hasExpiry: boolean };

/** Nothing is filled in beforehand: the reviewer has to read it off the document. */
function CredentialForm({ submission, hasExpiry }: Omit<Props, "isIdentity">) {
  const { t } = useI18n();
  const methods = (["portal", "manual"] as const).map((value) => ({ value, label: t(`review.method.${value}`) }));
  return (
    <Form schema={credentialInput} action={approveCredentialAction} defaults={submission} className="gap-2!">
      <TextField name="holderName" label={t("review.holderName")} autoComplete="off" />
      <SwitchField name="acceptsOtherName" label={t("review.acceptsOtherName")} />
      <div className="grid grid-cols-2 gap-2">
        <TextField name="number" dir="ltr" label={t("review.number")} autoComplete="off" />
        <TextField name="issuer" label={t("review.issuer")} />
        <DigitsField name="issuedAt" label={t("review.issuedAt")} optional autoComplete="off" />
        <DigitsField name="expiresAt" label={t("review.expiresAt")} optional={!hasExpiry} autoComplete="off" />
      </div>
      <ChoiceField name="method" label={t("review.method.label")} choices={methods} />
      <Submit className="mt-2">{t("review.approve")}</Submit>
    </Form>
  );
}

export function Decision({ submission, isIdentity, hasExpiry }: Props) {
  const { t } = useI18n();
  return (
    <>
      {isIdentity ? (
        <>
          <Notice tone="waiting">{t("review.faceHelp")}</Notice>
          <ActionButton action={approveIdentityAction} input={submission}>
            {t("review.approveIdentity")}
          </ActionButton>
        </>
      ) : (
        <CredentialForm submission={submission} hasExpiry={hasExpiry} />
      )}
      <Sheet title={t("review.refuse")}>
        {() => (
          <Form schema={refusalInput} action={refuseAction} defaults={submission}>
            <TextArea name="reason" rows={3} label={t("review.reason")} hint={t("review.reasonHint")} />
            <Submit look="danger">{t("review.refuse")}</Submit>
          </Form>
        )}
      </Sheet>
    </>
  );
}
