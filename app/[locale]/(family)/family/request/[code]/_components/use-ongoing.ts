import { useFormContext, useWatch } from "react-hook-form";
import type { RequestInput } from "@/lib/booking/inputs";
import { daysWithin } from "@/lib/booking/patterns";
import type { Holiday } from "@/lib/calendar/holidays";

type Ongoing = NonNullable<RequestInput["ongoing"]>;

/** The form's rhythm, if its care has no end. Setting one fills in the days of its first period. */
export function useOngoing({ holidays, lastDay }: { holidays: Holiday[]; lastDay: string }) {
  const { setValue } = useFormContext();
  const ongoing: Ongoing | null | undefined = useWatch({ name: "ongoing" });

  function setOngoing(next: Ongoing | null) {
    setValue("ongoing", next);
    if (!next) return;
    const isSkipped = (day: string) => next.skipsHolidays && holidays.some((holiday) => holiday.day === day);
    const days = daysWithin(next.firstDay, next.periodDays, next.weekdays).filter(
      (day) => day <= lastDay && !isSkipped(day),
    );
    setValue("days", days, { shouldValidate: days.length > 0 });
  }
  return [ongoing, setOngoing] as const;
}

export const weeklyFrom = (firstDay: string, weekdays: number[]): Ongoing => ({
  firstDay,
  weekdays: [...new Set(weekdays)],
  periodDays: 7,
  skipsHolidays: false,
});
