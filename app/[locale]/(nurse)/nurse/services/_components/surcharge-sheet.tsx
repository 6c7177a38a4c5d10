"use client";

import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Sheet } from "@/components/ui/sheet";
import { setSurchargeAction } from "../../setup-actions";

export function HolidaySurcharge({ rateBp }: { rateBp: number }) {
  const { t, f } = useI18n();
  const title = t("offerings.surcharge.title");
  return (
    <Card title={title}>
      <p className="-mt-2 text-muted text-sm">
        {rateBp > 0 ? t("offerings.surcharge.set", { percent: rateBp / 100 }) : t("offerings.surcharge.none")}
      </p>
      <Sheet title={title} label={t("offerings.surcharge.change")} className="text-sm">
        {(close) => (
          <Form
            schema="surchargeInput"
            action={setSurchargeAction}
            defaults={{ surchargeBp: rateBp > 0 ? f.number(rateBp / 100) : undefined }}
            onDone={close}
          >
            <DigitsField
              name="surchargeBp"
              label={t("offerings.surcharge.percent")}
              hint={t("offerings.surcharge.hint")}
              inputMode="decimal"
              optional
            />
            <Submit>{t("common.save")}</Submit>
          </Form>
        )}
      </Sheet>
    </Card>
  );
}
