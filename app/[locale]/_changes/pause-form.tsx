"use client";

import { useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { DayPicker } from "@/components/form/day-picker";
import { ChoiceField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { ActionBar } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { VisitTimes } from "@/components/visit/visit-times";
import { daysWithin, EVERY_DAY } from "@/lib/booking/patterns";
import type { PausePreview } from "@/lib/changes/pause";
import { tehranDay } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { MAX_PAUSE_DAYS, PAUSE_REASONS, type PauseReason } from "@/lib/vocabulary/changes";
import { pauseAction } from "./actions";

type Props = { preview: PausePreview; call?: string };
type Chosen = { reason?: PauseReason; days: string[] };

/** A first tap starts a range and a second ends it. */
function rangeAfterTap([first, second]: string[], tapped: string): string[] {
  if (!first || second || tapped <= first) return [tapped];
  return daysWithin(first, MAX_PAUSE_DAYS, EVERY_DAY).filter((day) => day <= tapped);
}

function Choices({ preview: { visits, today, lastDay, holidays, hasOngoingCare, expectedBy } }: Props) {
  const { t, f } = useI18n();
  const { setValue } = useFormContext();
  const [reason, days] = useWatch<Chosen, ["reason", "days"]>({ name: ["reason", "days"] });
  const isDeath = reason === "death";
  const paused = visits
    .filter(({ startsAt }) => isDeath || days.includes(tehranDay(startsAt)))
    .map((visit) => ({ ...visit, amountIrr: !reason || reason === "away" ? visit.usualIrr : visit.admittedIrr }));
  const [refundIrr, usualIrr] = [sumOf(paused, (visit) => visit.amountIrr), sumOf(paused, (visit) => visit.usualIrr)];
  const keptIrr = sumOf(paused, (visit) => visit.priceIrr) - refundIrr;
  useEffect(() => setValue("shownRefundIrr", String(refundIrr)), [refundIrr, setValue]);

  const reasons = PAUSE_REASONS.map((value) => ({ value, label: t(`changes.pause.reason.${value}`) }));
  return (
    <>
      <Card>
        <ChoiceField name="reason" label={t("changes.pause.why")} choices={reasons} />
        {isDeath ? (
          <p className="text-sm">{t("changes.pause.sorry")}</p>
        ) : (
          <DayPicker
            name="days"
            label={t("changes.pause.days")}
            firstDay={today}
            {...{ lastDay, holidays }}
            marked={{ days: visits.map(({ startsAt }) => tehranDay(startsAt)), label: t("changes.pause.hasVisit") }}
            onTap={(day) => setValue("days", rangeAfterTap(days, day), { shouldValidate: true })}
          >
            <p className="text-muted text-xs">{t("changes.pause.daysHelp")}</p>
          </DayPicker>
        )}
      </Card>
      {paused.length > 0 && (
        <Card title={t("changes.pause.cancelled")}>
          <VisitTimes visits={paused} />
        </Card>
      )}
      {refundIrr > usualIrr && !isDeath && (
        <Notice>{t("changes.pause.toConfirm", { amount: f.toman(usualIrr) })}</Notice>
      )}
      {hasOngoingCare && !isDeath && <p className="px-1 text-muted text-xs">{t("changes.pause.ongoing")}</p>}
      <ActionBar>
        <div role="status" className="empty:hidden">
          {paused.length > 0 && (
            <Facts>
              {keptIrr > 0n && <Fact label={t("cancel.kept")}>{f.toman(keptIrr)}</Fact>}
              <Fact label={t("cancel.total.family")} strong>
                {f.toman(refundIrr)}
              </Fact>
            </Facts>
          )}
          {refundIrr > 0n && (
            <p className="text-muted text-xs">{t("changes.pause.expected", { day: f.day(expectedBy) })}</p>
          )}
        </div>
        <Submit>{t(isDeath ? "changes.pause.sendDeath" : "changes.pause.send")}</Submit>
      </ActionBar>
    </>
  );
}

/** The refund that it shows is sent along, and the server asks again if that is no longer what the tiers give. */
export function PauseForm(props: Props) {
  const defaults = { code: props.preview.code, call: props.call, days: [] };
  return (
    <Form schema="pauseInput" action={pauseAction} defaults={defaults} draft={false} className="flex-1">
      <Choices {...props} />
    </Form>
  );
}
