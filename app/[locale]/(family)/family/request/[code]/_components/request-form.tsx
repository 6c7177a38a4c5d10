"use client";

import type { ComponentProps, ReactNode } from "react";
import { TextArea } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { requestInput } from "@/lib/booking/inputs";
import type { RequestDraft } from "@/lib/booking/repeat-request";
import { requestAction } from "../../../actions";
import { type Calendar, ScheduleFields } from "./schedule-fields";
import { TotalBar } from "./total-bar";
import type { Service } from "./use-quote";
import { WhoAndWhere } from "./who-and-where";

type Props = Omit<ComponentProps<typeof WhoAndWhere>, "isPrefilled"> & {
  service: Service;
  suggestedStart: string;
  calendar: Calendar;
  minutesToPay: number;
  terms: ReactNode;
  draft: RequestDraft | null;
};

export function RequestForm({ service, suggestedStart, calendar, minutesToPay, terms, draft, ...people }: Props) {
  const { t } = useI18n();
  const defaults = {
    variant: service.code,
    days: [],
    startTime: suggestedStart,
    minutes: service.durationMinutes,
    ...draft,
  };
  return (
    <Form schema={requestInput} action={requestAction} defaults={defaults} actsOnce className="flex-1">
      <WhoAndWhere {...people} isPrefilled={draft !== null} />
      <ScheduleFields service={service} calendar={calendar} />
      <Card>
        <TextArea name="notes" label={t("request.notes")} hint={t("request.notesHint")} optional />
      </Card>
      {terms}
      <p className="px-1 text-muted text-xs">{t("request.noChargeYet", { minutes: minutesToPay })}</p>
      <TotalBar service={service} />
    </Form>
  );
}
