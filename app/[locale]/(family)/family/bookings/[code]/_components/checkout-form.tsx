"use client";

import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import type * as z from "zod";
import { ActionButton } from "@/components/form/action-button";
import { SwitchField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { ActionBar } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import type { checkoutInput } from "@/lib/booking/inputs";
import type { SameHours } from "@/lib/booking/same-hours";
import { payAction, withdrawAction } from "../../../actions";
import { InstructionFields, instructionDefaults, type SavedInstructions } from "./instruction-fields";
import { PaymentMethod } from "./payment-method";
import { SomebodyElsePays } from "./somebody-else-pays";

type Props = {
  code: string;
  totalIrr: bigint;
  suggested: SavedInstructions;
  planSoFar?: ReactNode;
  sameHours: SameHours[];
  /** Its nurse has the plan already, so there is nothing to fill in. */
  carriesOn: boolean;
  children: ReactNode;
};

function SecondNurse({ code, sameHours }: Pick<Props, "code" | "sameHours">) {
  const { t } = useI18n();
  return (
    <Notice tone="waiting" title={t("family.checkout.second.title")}>
      {sameHours.map(({ code: other, nurseName, visitCount, isPaid }) => (
        <Link key={other} href={`/family/bookings/${other}`} className="underline">
          {t(isPaid ? "family.checkout.second.paid" : "family.checkout.second.paying", {
            nurse: nurseName,
            count: visitCount,
          })}
        </Link>
      ))}
      <SwitchField name="wantsTwoNurses" label={t("family.checkout.second.wantBoth")} />
      <ActionButton look="outline" action={withdrawAction} input={{ code }}>
        {t("family.checkout.second.withdraw")}
      </ActionButton>
    </Notice>
  );
}

export function CheckoutForm({ code, totalIrr, suggested, planSoFar, sameHours, carriesOn, children }: Props) {
  const { t, f, locale } = useI18n();
  return (
    <Form
      schema="checkoutForm"
      action={(input: z.input<typeof checkoutInput>) => payAction({ ...input, locale })}
      defaults={{ ...instructionDefaults(code, suggested), method: "card" }}
      onDone={({ bankUrl }) => window.location.assign(bankUrl)}
    >
      {sameHours.length > 0 && <SecondNurse code={code} sameHours={sameHours} />}
      {!(carriesOn && suggested.emergencyContactPhone) && (
        <Card title={t("common.care.title")}>
          <p className="flex items-center gap-2 text-muted text-xs">
            <Lock className="size-4" />
            {t("family.checkout.privacy")}
          </p>
          <InstructionFields planSoFar={planSoFar} />
        </Card>
      )}
      <PaymentMethod code={code} />
      <SomebodyElsePays />
      {children}
      <ActionBar>
        <Submit>{t("family.checkout.pay", { amount: f.toman(totalIrr) })}</Submit>
      </ActionBar>
    </Form>
  );
}
