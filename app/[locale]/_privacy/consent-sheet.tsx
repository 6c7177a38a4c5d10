"use client";

import { ConsentField } from "@/components/form/consent-fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { giveConsentAction } from "./actions";

export function ConsentSheet({ code }: { code: string }) {
  const { t } = useI18n();
  return (
    <Sheet look="outline" title={t("consent.agree")}>
      {(close) => (
        <Form schema="consentInput" action={giveConsentAction} defaults={{ code }} onDone={close}>
          <ConsentField />
          <Submit>{t("consent.agree")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
