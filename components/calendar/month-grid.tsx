import { clsx } from "clsx";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import type { Holiday } from "@/lib/calendar/holidays";
import { FRIDAY, weekdayOf } from "@/lib/iran";

const COLUMNS = [
  "col-start-1",
  "col-start-2",
  "col-start-3",
  "col-start-4",
  "col-start-5",
  "col-start-6",
  "col-start-7",
];

type Cell = { day: string; label: string; number: string; className: string };

/** The days of one month under their weekdays, with holidays marked and named. */
export function MonthGrid({
  days,
  holidays,
  children,
}: {
  days: string[];
  holidays: Holiday[];
  children: (cell: Cell) => ReactNode;
}) {
  const { f, locale } = useI18n();
  const inView = holidays.filter(({ day }) => days.includes(day));
  return (
    <>
      <div className="grid grid-cols-7 gap-0.5 text-center">
        {f.weekdays.map((weekday) => (
          <span key={weekday} aria-hidden className="text-muted text-xs">
            {weekday.slice(0, locale === "fa" ? 1 : 2)}
          </span>
        ))}
        {days.map((day, index) => {
          const holiday = inView.find((candidate) => candidate.day === day);
          return (
            <div key={day} className={clsx("grid", index === 0 && COLUMNS[weekdayOf(day)])}>
              {children({
                day,
                label: f.list([f.day(day), holiday && f.text(holiday.name)]),
                number: f.digits(index + 1),
                className: clsx(
                  "grid min-h-12 place-items-center rounded-control",
                  (holiday || weekdayOf(day) === FRIDAY) && "text-danger",
                  holiday && "bg-danger-tint",
                ),
              })}
            </div>
          );
        })}
      </div>
      {inView.map(({ day, name }) => (
        <p key={day} className="text-muted text-xs">
          <span className="text-danger">{f.dayAndMonth(day)}:</span> {f.text(name)}
        </p>
      ))}
    </>
  );
}
