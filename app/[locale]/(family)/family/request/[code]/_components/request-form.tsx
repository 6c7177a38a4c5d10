"use client";

import type { ReactNode } from "react";
import { TextArea } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { requestInput } from "@/lib/booking/inputs";
import type { RequestDraft } from "@/lib/booking/repeat-request";
import { requestAction, requestAsRelativeAction } from "../../../actions";
import type { RequestChoices } from "./request-choices";
import { ScheduleFields } from "./schedule-fields";
import { TotalBar } from "./total-bar";
import { WhoAndWhere } from "./who-and-where";

type Props = { choices: RequestChoices; draft?: RequestDraft | null; isAsRelative?: boolean; children: ReactNode };

export const requestDefaults = ({ service, suggestedStart }: RequestChoices) => ({
  variant: service.code,
  days: [],
  startTime: suggestedStart,
  minutes: service.durationMinutes,
});

/** `children` stand before the total. */
export function RequestFields({
  choices: { service, calendar, minutesToPay, ...people },
  draft,
  isAsRelative,
  children,
}: Props) {
  const { t } = useI18n();
  return (
    <>
      <WhoAndWhere {...people} isPrefilled={Boolean(draft)} mayAdd={!isAsRelative} />
      <ScheduleFields service={service} calendar={calendar} />
      <Card>
        <TextArea name="notes" label={t("request.notes")} hint={t("request.notesHint")} optional />
      </Card>
      {children}
      <p className="px-1 text-muted text-xs">{t("request.noChargeYet", { minutes: minutesToPay })}</p>
      <TotalBar service={service} calendar={calendar} />
    </>
  );
}

export function RequestForm(props: Props) {
  const defaults = { ...requestDefaults(props.choices), ...props.draft };
  return (
    <Form
      schema={requestInput}
      action={props.isAsRelative ? requestAsRelativeAction : requestAction}
      defaults={defaults}
      actsOnce
      className="flex-1"
    >
      <RequestFields {...props} />
    </Form>
  );
}
