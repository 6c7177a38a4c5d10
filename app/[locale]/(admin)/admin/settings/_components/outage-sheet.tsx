"use client";

import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { outageInput } from "@/lib/outages/inputs";
import { declareOutageAction } from "../actions";

/** `today` is a Jalali date as it would be typed. */
export function OutageSheet({ today }: { today: string }) {
  const { t } = useI18n();
  const field = (name: "fromDay" | "fromTime" | "untilDay" | "untilTime") =>
    ({ name, label: t(`settings.outages.${name}`), inputMode: "text" }) as const;
  return (
    <Sheet look="outline" title={t("settings.outages.declare")}>
      {(close) => (
        <Form schema={outageInput} action={declareOutageAction} defaults={{ fromDay: today }} onDone={close}>
          <div className="grid grid-cols-2 gap-3">
            <DigitsField {...field("fromDay")} hint={t("common.jalaliHint")} />
            <DigitsField {...field("fromTime")} />
            <DigitsField {...field("untilDay")} optional />
            <DigitsField {...field("untilTime")} optional />
          </div>
          <p className="text-muted text-sm">
            {t("settings.outages.stillOn")} {t("settings.outages.warning")}
          </p>
          <Submit>{t("settings.outages.declare")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
