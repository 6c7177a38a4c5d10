"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { Form } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import type { RequestDraft } from "@/lib/booking/repeat-request";
import { NoteForNurse } from "../../../_components/note-for-nurse";
import { requestAction, requestAsRelativeAction } from "../../../actions";
import type { RequestChoices } from "./request-choices";
import { ScheduleFields } from "./schedule-fields";
import { TotalBar } from "./total-bar";
import { WhoAndWhere } from "./who-and-where";

type Props = {
  choices: RequestChoices;
  draft?: RequestDraft | null;
  searched?: { days?: string[]; startTime?: string };
  isAsRelative?: boolean;
  children: ReactNode;
};

export const requestDefaults = ({ service, suggestedStart }: RequestChoices) => ({
  variant: service.code,
  requiredGender: "any" as const,
  days: [],
  startTime: suggestedStart,
  minutes: service.durationMinutes,
});

/** `children` stand before the total. */
export function RequestFields({
  choices: { service, serviceNames, calendar, ...people },
  draft,
  isAsRelative,
  children,
}: Props) {
  const { t, f } = useI18n();
  const [patient, address] = useWatch({ name: ["patient", "address"] });
  const place = people.addresses.find(({ code }) => code === address)?.place;
  return (
    <>
      <WhoAndWhere {...people} isPrefilled={Boolean(draft)} mayAdd={!isAsRelative} />
      <ScheduleFields service={service} calendar={calendar} />
      <NoteForNurse
        service={f.list(serviceNames.map(f.text))}
        patient={people.patients.find(({ code }) => code === patient) ?? {}}
        place={place && f.place(place)}
      />
      {children}
      <p className="px-1 text-muted text-xs">{t("request.noChargeYet")}</p>
      <TotalBar service={service} calendar={calendar} />
    </>
  );
}

export function RequestForm(props: Props) {
  const defaults = { ...requestDefaults(props.choices), ...props.searched, ...props.draft };
  return (
    <Form
      schema="requestInput"
      action={props.isAsRelative ? requestAsRelativeAction : requestAction}
      defaults={defaults}
      actsOnce
      className="flex-1"
    >
      <RequestFields {...props} />
    </Form>
  );
}
