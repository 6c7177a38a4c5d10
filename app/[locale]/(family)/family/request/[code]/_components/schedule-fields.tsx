"use client";

import { useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { DayPicker } from "@/components/form/day-picker";
import { SelectField } from "@/components/form/fields";
import { Submit } from "@/components/form/form";
import { useI18n } from "@/components/i18n";
import { LengthOptions } from "@/components/length-options";
import { Toman } from "@/components/price";
import { ActionBar } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { VisitTimes } from "@/components/visit-times";
import { type Interval, overlap, type Plan, quoteFor } from "@/lib/booking/schedule";
import type { Holiday } from "@/lib/calendar/holidays";
import { tehranDay } from "@/lib/iran";

export type Service = Parameters<typeof quoteFor>[0] & { code: string };
export type Calendar = { earliestStart: Date; lastDay: string; holidays: Holiday[]; busy: Interval[] };

const HALF_HOURS = Array.from(
  { length: 48 },
  (_, step) => `${String(Math.floor(step / 2)).padStart(2, "0")}:${step % 2 ? "30" : "00"}`,
);

/** The family's side of the price, which does not depend on the commission. */
function useQuote(service: Service) {
  const [days, startTime, minutes] = useWatch<Plan, ["days", "startTime", "minutes"]>({
    name: ["days", "startTime", "minutes"],
  });
  return quoteFor(service, { days, startTime, minutes }, 0);
}

export function ScheduleFields({ service, calendar }: { service: Service; calendar: Calendar }) {
  const { t, f } = useI18n();
  const visits = useQuote(service).visits.map((visit) => {
    const problem =
      (visit.startsAt < calendar.earliestStart && "tooSoon") ||
      (calendar.busy.some((taken) => overlap(visit, taken)) && "clash");
    return {
      ...visit,
      amountIrr: visit.grossIrr,
      warning: problem && <Badge tone="danger">{t(`family.request.${problem}`)}</Badge>,
    };
  });

  return (
    <Card>
      <DayPicker
        name="days"
        label={t("family.request.when")}
        firstDay={tehranDay(calendar.earliestStart)}
        lastDay={calendar.lastDay}
        holidays={calendar.holidays}
      />
      <div className="grid auto-cols-fr grid-flow-col gap-3">
        <SelectField name="startTime" label={t("family.request.startTime")}>
          {HALF_HOURS.map((time) => (
            <option key={time} value={time}>
              {f.clock(time)}
            </option>
          ))}
        </SelectField>
        {service.priceUnit === "per_hour" && (
          <SelectField name="minutes" label={t("family.request.length")} asNumber>
            <LengthOptions />
          </SelectField>
        )}
      </div>
      {visits.length > 0 && <VisitTimes visits={visits} />}
    </Card>
  );
}

/** The total that it shows is sent with the request, and the server refuses to charge any other. */
export function TotalBar({ service }: { service: Service }) {
  const { t } = useI18n();
  const { setValue } = useFormContext();
  const { visits, grossIrr } = useQuote(service);
  useEffect(() => setValue("shownTotalIrr", String(grossIrr)), [grossIrr, setValue]);

  return (
    <ActionBar>
      {visits.length > 0 && (
        <p role="status" className="flex items-baseline justify-between gap-3">
          <span className="text-muted text-sm">{t("family.request.totalFor", { count: visits.length })}</span>
          <Toman rials={grossIrr} />
        </p>
      )}
      <Submit>{t("family.request.submit")}</Submit>
    </ActionBar>
  );
}
