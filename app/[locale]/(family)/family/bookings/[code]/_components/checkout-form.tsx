"use client";

import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import type * as z from "zod";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { ActionBar } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { checkoutInput } from "@/lib/booking/inputs";
import { payAction } from "../../../actions";
import { InstructionFields, instructionDefaults, type SavedInstructions } from "./instruction-fields";
import { PaymentMethod } from "./payment-method";

type Props = {
  code: string;
  totalIrr: bigint;
  suggested: { values: SavedInstructions; isReused: boolean };
  children: ReactNode;
};

export function CheckoutForm({ code, totalIrr, suggested, children }: Props) {
  const { t, f, locale } = useI18n();
  return (
    <Form
      schema={checkoutInput}
      action={(input: z.input<typeof checkoutInput>) => payAction({ ...input, locale })}
      defaults={{ ...instructionDefaults(code, suggested.values), method: "card" }}
      onDone={({ bankUrl }) => window.location.assign(bankUrl)}
    >
      <Card title={t("common.care.title")}>
        <p className="flex items-center gap-2 text-muted text-xs">
          <Lock className="size-4" />
          {t("family.checkout.privacy")}
        </p>
        {suggested.isReused && <Notice tone="waiting">{t("family.checkout.reused")}</Notice>}
        <InstructionFields />
      </Card>
      <PaymentMethod code={code} />
      {children}
      <ActionBar>
        <Submit>{t("family.checkout.pay", { amount: f.toman(totalIrr) })}</Submit>
      </ActionBar>
    </Form>
  );
}
