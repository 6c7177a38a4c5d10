"use client";

import { DigitsField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import type { FamilyTransfer } from "@/lib/payments/payer-account";
import { ownAccountAction } from "./actions";

/** Asks where money should go that cannot go back to the card, and then says where it will. */
export function OwnAccount({ transfer: { payment, iban } }: { transfer: FamilyTransfer }) {
  const { t } = useI18n();
  if (iban)
    return (
      <Notice>
        <p>
          {t("refundAccount.given")} <Ltr>{iban}</Ltr>
        </p>
      </Notice>
    );
  return (
    <Notice tone="waiting">
      <p>{t("refundAccount.needed")}</p>
      <Sheet look="outline" title={t("refundAccount.give")}>
        {(close) => (
          <Form schema="ownAccountInput" action={ownAccountAction} defaults={{ code: payment }} onDone={close}>
            <p className="text-muted text-sm">{t("refundAccount.help")}</p>
            <TextField
              name="iban"
              dir="ltr"
              label={t("refundAccount.iban")}
              hint={t("refundAccount.ibanHint")}
              autoComplete="off"
            />
            <DigitsField name="cardEnding" label={t("refundAccount.cardEnding")} autoComplete="off" />
            <Submit>{t("refundAccount.save")}</Submit>
          </Form>
        )}
      </Sheet>
    </Notice>
  );
}
