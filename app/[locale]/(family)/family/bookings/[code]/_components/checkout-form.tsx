"use client";

import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { CARE_FIELDS } from "@/components/care-instructions";
import { DigitsField, TextArea, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/i18n";
import { ActionBar } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import type { CareInstructions } from "@/lib/booking/care-instructions";
import { careInstructionsInput } from "@/lib/booking/inputs";
import { localMobile } from "@/lib/iran";
import { payAction } from "../../../actions";

type Props = {
  code: string;
  totalIrr: bigint;
  saved: { [Field in keyof CareInstructions]?: string | null };
  children: ReactNode;
};

export function CheckoutForm({ code, totalIrr, saved, children }: Props) {
  const { t, f, locale } = useI18n();
  const shown = {
    ...saved,
    emergencyContactPhone: saved.emergencyContactPhone && localMobile(saved.emergencyContactPhone),
  };
  const filled = Object.fromEntries(Object.entries(shown).filter(([, value]) => value));

  return (
    <Form
      schema={careInstructionsInput}
      action={(input) => payAction({ ...input, locale })}
      defaults={{ code, ...filled }}
      onDone={({ bankUrl }) => window.location.assign(bankUrl)}
    >
      <Card title={t("common.care.title")}>
        <p className="flex items-center gap-2 text-muted text-xs">
          <Lock className="size-4" />
          {t("family.checkout.privacy")}
        </p>
        <TextField name="emergencyContactName" label={t("family.checkout.contactName")} />
        <DigitsField name="emergencyContactPhone" label={t("family.checkout.contactPhone")} inputMode="tel" />
        {CARE_FIELDS.map((field) => (
          <TextArea key={field} name={field} label={t(`common.care.${field}`)} optional />
        ))}
      </Card>
      {children}
      <ActionBar>
        <Submit>{t("family.checkout.pay", { amount: f.toman(totalIrr) })}</Submit>
      </ActionBar>
    </Form>
  );
}
