"use client";

import { clsx } from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import { useController } from "react-hook-form";
import { useI18n } from "@/components/i18n";
import { Button } from "@/components/ui/button";
import { useHydrated } from "@/components/use-hydrated";
import type { Holiday } from "@/lib/calendar/holidays";
import { FRIDAY, shiftDay, weekdayOf } from "@/lib/iran";
import { FieldNote, useFieldError } from "./fields";

type Props = { name: string; label: string; firstDay: string; lastDay: string; holidays: Holiday[] };

/** A month of checkboxes in the reader's calendar. Its value is a list of Gregorian ISO days. */
export function DayPicker({ name, label, firstDay, lastDay, holidays }: Props) {
  const { t, f, locale } = useI18n();
  const { ref, value: chosen, onChange } = useController<Record<string, string[]>>({ name }).field;
  const [dayInView, setDayInView] = useState(firstDay);
  const isReady = useHydrated();

  const date = f.calendarDate(dayInView);
  const monthStart = shiftDay(dayInView, 1 - date.day);
  const days = Array.from({ length: date.calendar.getDaysInMonth(date) }, (_, index) => shiftDay(monthStart, index));
  const nextMonth = shiftDay(monthStart, days.length);
  const holidaysInView = holidays.filter(({ day }) => days.includes(day));
  const toggle = (day: string) =>
    onChange(chosen.includes(day) ? chosen.filter((other) => other !== day) : [...chosen, day]);

  return (
    <fieldset ref={ref} tabIndex={-1} className="flex min-w-0 flex-col gap-1 outline-none">
      <legend className="font-semibold text-sm">{label}</legend>
      <div className="flex items-center justify-between *:disabled:opacity-30">
        <Button
          look="quiet"
          aria-label={t("common.previousMonth")}
          disabled={monthStart <= firstDay}
          onClick={() => setDayInView(shiftDay(monthStart, -1))}
        >
          <ChevronLeft className="rtl:-scale-x-100" />
        </Button>
        <b aria-live="polite">{f.month(monthStart)}</b>
        <Button
          look="quiet"
          aria-label={t("common.nextMonth")}
          disabled={!isReady || nextMonth > lastDay}
          onClick={() => setDayInView(nextMonth)}
        >
          <ChevronRight className="rtl:-scale-x-100" />
        </Button>
      </div>

      <div className="grid grid-cols-7 gap-0.5 text-center">
        {f.weekdays.map((weekday) => (
          <span key={weekday} aria-hidden className="text-muted text-xs">
            {weekday.slice(0, locale === "fa" ? 1 : 2)}
          </span>
        ))}
        {days.map((day, index) => {
          const holiday = holidaysInView.find((candidate) => candidate.day === day);
          return (
            <label
              key={day}
              style={index === 0 ? { gridColumnStart: weekdayOf(day) + 1 } : undefined}
              className={clsx(
                "focus-proxy grid min-h-12 place-items-center rounded-control has-disabled:cursor-default has-checked:bg-primary has-checked:font-bold has-checked:text-white has-disabled:opacity-35",
                (holiday || weekdayOf(day) === FRIDAY) && "text-danger",
                holiday && "bg-danger-tint",
              )}
            >
              <input
                type="checkbox"
                aria-label={f.list([f.day(day), holiday && f.text(holiday.name)])}
                checked={chosen.includes(day)}
                disabled={!isReady || day < firstDay || day > lastDay}
                onChange={() => toggle(day)}
              />
              {f.digits(index + 1)}
            </label>
          );
        })}
      </div>

      {holidaysInView.map(({ day, name: holidayName }) => (
        <p key={day} className="text-muted text-xs">
          <span className="text-danger">{f.dayAndMonth(day)}:</span> {f.text(holidayName)}
        </p>
      ))}
      <FieldNote error={useFieldError(name)} />
    </fieldset>
  );
}
