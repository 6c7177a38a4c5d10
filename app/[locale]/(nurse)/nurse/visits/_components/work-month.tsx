import { clsx } from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { MonthGrid } from "@/components/calendar/month-grid";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Link, withQuery } from "@/components/ui/link";
import { holidaysBetween } from "@/lib/calendar/holidays";
import type { NurseContext } from "@/lib/platform/context";
import { myWorkDays } from "@/lib/visits/nurse-visits";

const linkTo = (day: string) => withQuery("/nurse/visits", { day });

/** The month around `day`, with a dot under each day on which she works. */
export async function WorkMonth({ ctx, day: chosen }: { ctx: NurseContext; day: string }) {
  const { t, f } = await getI18n();
  const { days, before, after } = f.monthOf(chosen);
  const [workDays, holidays] = await Promise.all([myWorkDays(ctx, before, after), holidaysBetween(ctx, before, after)]);
  return (
    <Card>
      <div className="flex flex-col gap-1">
        <div className="flex items-center justify-between">
          <ButtonLink look="quiet" href={linkTo(before)} aria-label={t("common.previousMonth")}>
            <ChevronLeft className="rtl:-scale-x-100" />
          </ButtonLink>
          <h2 className="font-bold">{f.month(chosen)}</h2>
          <ButtonLink look="quiet" href={linkTo(after)} aria-label={t("common.nextMonth")}>
            <ChevronRight className="rtl:-scale-x-100" />
          </ButtonLink>
        </div>
        <MonthGrid days={days} holidays={holidays}>
          {({ day, label, number, className }) => {
            const count = workDays.filter((other) => other === day).length;
            return (
              <Link
                href={linkTo(day)}
                scroll={false}
                aria-label={f.list([label, count > 0 && t("common.visits", { count })])}
                aria-current={day === chosen ? "date" : undefined}
                className={clsx(
                  className,
                  "relative aria-[current]:bg-primary aria-[current]:text-on-primary",
                  count > 0 && "font-bold",
                )}
              >
                {number}
                {count > 0 && <span className="absolute bottom-1.5 size-1.5 rounded-full bg-current" />}
              </Link>
            );
          }}
        </MonthGrid>
      </div>
    </Card>
  );
}
