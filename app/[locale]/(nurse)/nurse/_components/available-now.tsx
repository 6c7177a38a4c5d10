"use client";

import { Zap } from "lucide-react";
import { ActionButton } from "@/components/form/action-button";
import { SelectField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { RefreshEvery } from "@/components/live/refresh-every";
import { Notice } from "@/components/ui/notice";
import { Options } from "@/components/ui/options";
import { Sheet } from "@/components/ui/sheet";
import { AVAILABLE_HOURS } from "@/lib/vocabulary/needs";
import { availableNowAction } from "../setup-actions";
import { TravelField } from "./travel-field";

type Props = { until: Date | null; travelMinutes: number; noticeMinutes: number; answerMinutes: number; now: Date };

export function AvailableNow({ until, travelMinutes, noticeMinutes, answerMinutes, now }: Props) {
  const { t, f } = useI18n();
  const terms = t("offerings.now.terms", { notice: noticeMinutes, answer: answerMinutes });
  if (until && until > now)
    return (
      <Notice tone="good" icon={Zap} title={t("offerings.now.until", { time: f.timeFrom(now, until) })}>
        <RefreshEvery seconds={30} />
        {terms}
        <ActionButton look="outline" action={availableNowAction} input={{ hours: 0 }}>
          {t("offerings.now.stop")}
        </ActionButton>
      </Notice>
    );
  return (
    <Sheet icon={<Zap />} title={t("offerings.now.title")}>
      {(close) => (
        <Form
          schema="availableNowInput"
          action={availableNowAction}
          defaults={{ hours: 3, travelMinutes }}
          onDone={close}
        >
          <p className="text-muted text-sm">{terms}</p>
          <SelectField name="hours" label={t("offerings.now.hours")} asNumber>
            <Options choices={AVAILABLE_HOURS.map((hours) => [String(hours), f.duration(hours * 60)])} />
          </SelectField>
          <TravelField hint={t("offerings.now.travelHint")} />
          <Submit>{t("offerings.now.start")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
