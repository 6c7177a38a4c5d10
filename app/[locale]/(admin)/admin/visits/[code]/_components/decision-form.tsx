"use client";

import { useWatch } from "react-hook-form";
import * as z from "zod";
import { ChoiceField, DigitsField, SelectField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import type { Interval } from "@/lib/booking/schedule";
import { shiftDay, tehranDay, tehranTime } from "@/lib/iran";
import { hoursOf, priceOfMissingHours, type Stay } from "@/lib/visits/hours";
import { type DecisionInput, decisionInput, moment, TIMED_DECISIONS } from "@/lib/visits/inputs";
import { CORRECTION_REASONS } from "@/lib/vocabulary/visits";
import { decideVisitAction } from "../../actions";

type Choice = DecisionInput["decision"];
type Props = {
  code: string;
  version: string;
  visit: Interval & { grossIrr: bigint; coverDueAt: Date | null };
  choices: Choice[];
  suggested: Stay;
  noShowPercent: number;
};

const typedStay = z.object({ checkInAt: moment, checkOutAt: moment });

/** What the chosen decision will do, and the fields that only it needs. */
function Consequence({ visit, suggested, noShowPercent }: Props) {
  const { t, f } = useI18n();
  const decision: Choice | undefined = useWatch({ name: "decision" });
  const stay = typedStay.safeParse(useWatch({ name: "times" })).data ?? suggested;
  if (!decision) return null;
  const nearby = [-1, 0, 1, 2].map((offset) => shiftDay(tehranDay(visit.startsAt), offset));
  const hours = hoursOf(visit, stay);
  const figures = {
    price: f.toman(visit.grossIrr),
    percent: noShowPercent,
    missing: f.duration(hours.bookedMinutes - hours.stayedMinutes),
    refund: f.toman(priceOfMissingHours(visit.grossIrr, hours)),
  };
  return (
    <>
      <Notice tone="waiting">{t(`visits.effect.${decision}`, figures)}</Notice>
      {TIMED_DECISIONS.some((timed) => timed === decision) &&
        (["checkInAt", "checkOutAt"] as const).map((end) => (
          <div key={end} className="grid grid-cols-[3fr_2fr] gap-3">
            <SelectField name={`times.${end}.day`} label={t(`visits.day.${end}`)}>
              {[...new Set([...nearby, tehranDay(suggested[end])])].map((day) => (
                <option key={day} value={day}>
                  {f.day(day)}
                </option>
              ))}
            </SelectField>
            <DigitsField name={`times.${end}.time`} label={t(`visits.time.${end}`)} />
          </div>
        ))}
    </>
  );
}

export function DecisionForm(props: Props) {
  const { t, f } = useI18n();
  const { code, version, suggested } = props;
  const typed = (at: Date) => ({ day: tehranDay(at), time: f.digits(tehranTime(at)) });
  const times = { checkInAt: typed(suggested.checkInAt), checkOutAt: typed(suggested.checkOutAt) };
  return (
    <Form schema={decisionInput} action={decideVisitAction} defaults={{ code, shownVersion: version, times }}>
      <ChoiceField
        name="decision"
        label={t("visits.whatHappened")}
        choices={props.choices.map((value) => ({ value, label: t(`visits.decision.${value}`) }))}
      />
      <Consequence {...props} />
      <SelectField name="reasonCode" label={t("visits.reason")}>
        <option value="" />
        {CORRECTION_REASONS.map((reason) => (
          <option key={reason} value={reason}>
            {t(`common.visitReason.${reason}`)}
          </option>
        ))}
      </SelectField>
      <TextArea name="notes" label={t("visits.notes")} hint={t("visits.notesHint")} />
      <Submit>{t("visits.decide")}</Submit>
    </Form>
  );
}
