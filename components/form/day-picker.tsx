"use client";

import { clsx } from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useController } from "react-hook-form";
import { MonthGrid } from "@/components/calendar/month-grid";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import type { Holiday } from "@/lib/calendar/holidays";
import { FieldNote, useFieldError } from "./fields";

type Props = {
  name: string;
  label: string;
  firstDay: string;
  lastDay: string;
  holidays: Holiday[];
  /** Days to point out, which can still be chosen. */
  marked?: { days: string[]; label: string };
  /** Takes over a tap on a day, which otherwise ticks or unticks it. */
  onTap?: (day: string) => void;
  /** Stands between the label and the month. */
  children?: ReactNode;
};

const MARK = "border-2 border-waiting border-dashed";

/** A month of checkboxes in the reader's calendar. Its value is a list of Gregorian ISO days. */
export function DayPicker({ name, label, firstDay, lastDay, holidays, marked, onTap, children }: Props) {
  const { t, f } = useI18n();
  const { ref, value: chosen, onChange } = useController<Record<string, string[]>>({ name }).field;
  // Until a page is turned or a day tapped, it follows the choice, which a draft may bring a moment after it appears.
  const [turnedTo, setDayInView] = useState<string>();
  const dayInView = turnedTo ?? chosen[0] ?? firstDay;
  const isReady = useHydrated();
  const { days, before, after } = f.monthOf(dayInView);
  const toggle = (day: string) =>
    onChange(chosen.includes(day) ? chosen.filter((other) => other !== day) : [...chosen, day]);

  return (
    <fieldset ref={ref} tabIndex={-1} className="flex min-w-0 flex-col gap-1 outline-none">
      <legend className="font-semibold text-sm">{label}</legend>
      {children}
      <div className="flex items-center justify-between *:disabled:opacity-30">
        <Button
          look="quiet"
          aria-label={t("common.previousMonth")}
          disabled={before < firstDay}
          onClick={() => setDayInView(before)}
        >
          <ChevronLeft className="rtl:-scale-x-100" />
        </Button>
        <b aria-live="polite">{f.month(dayInView)}</b>
        <Button
          look="quiet"
          aria-label={t("common.nextMonth")}
          disabled={!isReady || after > lastDay}
          onClick={() => setDayInView(after)}
        >
          <ChevronRight className="rtl:-scale-x-100" />
        </Button>
      </div>
      <MonthGrid days={days} holidays={holidays}>
        {({ day, number, ...cell }) => (
          <label
            className={clsx(
              cell.className,
              marked?.days.includes(day) && MARK,
              "focus-proxy has-disabled:cursor-default has-checked:bg-primary has-checked:font-bold has-checked:text-on-primary has-disabled:opacity-35",
            )}
          >
            <input
              type="checkbox"
              aria-label={f.list([cell.label, marked?.days.includes(day) && marked.label])}
              checked={chosen.includes(day)}
              disabled={!isReady || day < firstDay || day > lastDay}
              onChange={() => {
                setDayInView(day);
                (onTap ?? toggle)(day);
              }}
            />
            {number}
          </label>
        )}
      </MonthGrid>
      {marked?.days.some((day) => days.includes(day)) && (
        <p className="flex items-center gap-2 text-muted text-xs">
          <span className={clsx("size-4 rounded", MARK)} />
          {marked.label}
        </p>
      )}
      <FieldNote error={useFieldError(name)} />
    </fieldset>
  );
}
