"use client";

import { CalendarClock } from "lucide-react";
import { useFormContext, useWatch } from "react-hook-form";
import { StartOptions } from "@/components/calendar/start-options";
import { DayPicker } from "@/components/form/day-picker";
import { SelectField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import { type Interval, movedTo, overlap } from "@/lib/booking/schedule";
import type { VisitChoices } from "@/lib/changes/visit-choices";
import { tehranDay, tehranInstant, tehranTime } from "@/lib/iran";
import { proposeMoveAction } from "./actions";

type Props = {
  visit: Interval & { code: string };
  choices: NonNullable<VisitChoices["move"]>;
  today: string;
  call?: string;
};

function NewTime({ visit, choices: { lastDay, holidays, busy }, today }: Props) {
  const { t, f } = useI18n();
  const { setValue } = useFormContext();
  const [[day], time] = useWatch<{ days: string[]; startTime: string }, ["days", "startTime"]>({
    name: ["days", "startTime"],
  });
  const hours = day && movedTo(visit, tehranInstant(day, time));
  return (
    <>
      <SelectField name="startTime" label={t("changes.move.time")}>
        <StartOptions />
      </SelectField>
      <DayPicker
        name="days"
        label={t("changes.move.day")}
        firstDay={today}
        {...{ lastDay, holidays }}
        onTap={(tapped) => setValue("days", [tapped], { shouldValidate: true })}
      />
      {hours && (
        <p role="status" className="font-bold">
          {f.list([f.day(hours.startsAt), f.hours(hours)])}
        </p>
      )}
      {hours && busy.some((taken) => overlap(taken, hours)) && <Notice tone="danger">{t("changes.move.clash")}</Notice>}
    </>
  );
}

export function MoveSheet(props: Props) {
  const { t } = useI18n();
  const { visit, choices, call } = props;
  const defaults = { code: visit.code, call, days: [tehranDay(visit.startsAt)], startTime: tehranTime(visit.startsAt) };
  return (
    <Sheet title={t("changes.move.title")} icon={<CalendarClock />}>
      {(close) => (
        <Form schema="moveInput" action={proposeMoveAction} defaults={defaults} onDone={close}>
          <p className="text-muted text-sm">{t("changes.move.help")}</p>
          {choices.keptRefundBp !== null && (
            <Notice tone="waiting">{t("changes.move.keptTier", { percent: choices.keptRefundBp / 100 })}</Notice>
          )}
          <NewTime {...props} />
          <Submit>{t("changes.move.send")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
