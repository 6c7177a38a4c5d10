"use client";

import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { sponsorInput } from "@/lib/partners/inputs";
import { sponsorAction } from "../actions";

export function SponsorSheet({ code }: { code: string }) {
  const { t } = useI18n();
  return (
    <Sheet title={t("partners.sponsor")}>
      {(close) => (
        <Form schema={sponsorInput} action={sponsorAction} defaults={{ code }} onDone={close}>
          <DigitsField name="phone" label={t("partners.nursePhone")} autoComplete="off" />
          <Submit>{t("partners.sponsor")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
