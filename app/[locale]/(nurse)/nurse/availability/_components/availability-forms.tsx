"use client";

import { Check } from "lucide-react";
import { type ComponentProps, useState } from "react";
import { useController, useWatch } from "react-hook-form";
import { WeekGrid } from "@/components/calendar/week-grid";
import { DayPicker } from "@/components/form/day-picker";
import { Form, Submit } from "@/components/form/form";
import { useOnChange } from "@/components/form/use-on-change";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import { type Interval, touches } from "@/lib/booking/schedule";
import { tehranDay } from "@/lib/iran";
import type { Shift } from "@/lib/vocabulary/shifts";
import { setExceptionsAction, setWeekAction } from "../../setup-actions";

function WeekField({ onEdit }: { onEdit: () => void }) {
  const { value: week, onChange } = useController<{ week: Shift[][] }, "week">({ name: "week" }).field;
  const isReady = useHydrated();
  useOnChange("week", onEdit);
  return (
    <WeekGrid
      cell={(weekday, shift, label) => {
        const shifts = week[weekday] ?? [];
        const isOn = shifts.includes(shift);
        const toggled = isOn ? shifts.filter((other) => other !== shift) : [...shifts, shift];
        return (
          <label className="focus-proxy grid min-h-12 place-items-center rounded-control border border-edge text-transparent has-checked:border-primary has-checked:bg-primary has-checked:text-on-primary">
            <input
              type="checkbox"
              aria-label={label}
              checked={isOn}
              disabled={!isReady}
              onChange={() => onChange(week.map((day, index) => (index === weekday ? toggled : day)))}
            />
            <Check />
          </label>
        );
      }}
    />
  );
}

export function WeekForm({ week }: { week: Shift[][] }) {
  const { t } = useI18n();
  const [isSaved, setSaved] = useState(false);
  return (
    <Form schema="weekInput" action={setWeekAction} defaults={{ week }} onDone={() => setSaved(true)}>
      <WeekField onEdit={() => setSaved(false)} />
      {isSaved && (
        <Notice role="status" tone="good">
          {t("offerings.availability.saved")}
        </Notice>
      )}
      <Submit>{t("common.save")}</Submit>
    </Form>
  );
}

type PaidVisit = Interval & { code: string };

/** A day off cancels nothing, and a family still expects her. */
function StillExpected({ visits, days }: { visits: PaidVisit[]; days: string[] }) {
  const { t, f } = useI18n();
  const affected = visits.filter((visit) => touches(visit, days));
  if (affected.length === 0) return null;
  return (
    <Notice role="status" tone="waiting" title={t("offerings.availability.affected", { count: affected.length })}>
      {t("offerings.availability.affectedHelp")}
      {affected.map((visit) => (
        <Link key={visit.code} href={`/nurse/visits/${visit.code}`} className="flex min-h-11 items-center underline">
          {f.list([f.day(visit.startsAt), f.hours(visit)])}
        </Link>
      ))}
    </Notice>
  );
}

function ExpectedOnChosenDays({ visits }: { visits: PaidVisit[] }) {
  return <StillExpected visits={visits} days={useWatch({ name: "days" })} />;
}

type ExceptionsProps = {
  /** Hers that are paid for, if these are days off. */
  visits?: PaidVisit[];
  isAvailable: boolean;
  days: string[];
  calendar: Omit<ComponentProps<typeof DayPicker>, "name" | "label">;
};

export function Exceptions({ isAvailable, days, calendar, visits = [] }: ExceptionsProps) {
  const { t, f } = useI18n();
  const title = t(isAvailable ? "offerings.availability.daysOn" : "offerings.availability.daysOff");
  return (
    <Card title={title}>
      <p className="-mt-2 text-muted text-sm">{f.list(days.map(f.day)) || t("offerings.availability.none")}</p>
      <StillExpected visits={visits} days={days} />
      <Sheet key={days.join()} title={title} label={t("offerings.availability.choose")}>
        {(close) => (
          <Form schema="exceptionsInput" action={setExceptionsAction} defaults={{ isAvailable, days }} onDone={close}>
            <DayPicker
              name="days"
              label={t("offerings.availability.choose")}
              {...calendar}
              marked={{
                days: visits.map(({ startsAt }) => tehranDay(startsAt)),
                label: t("offerings.availability.hasVisit"),
              }}
            />
            <ExpectedOnChosenDays visits={visits} />
            <Submit>{t("common.save")}</Submit>
          </Form>
        )}
      </Sheet>
    </Card>
  );
}
