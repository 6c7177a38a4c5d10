import { getI18n } from "@/app/_server/pages";
import type { StaffContext } from "@/lib/platform/context";
import { may } from "@/lib/platform/permissions";
import { bookingsByWeek, FUNNEL_DAYS, funnel, revenueByWeek } from "@/lib/reports/trends";
import { BarChart } from "./bar-chart";

export async function Trends({ ctx }: { ctx: StaffContext }) {
  const [{ t, f }, steps, bookings, revenue] = await Promise.all([
    getI18n(),
    funnel(ctx),
    bookingsByWeek(ctx),
    may(ctx.actor, "read_ledger") && revenueByWeek(ctx),
  ]);
  const weekly = (weeks: typeof bookings, format: (total: bigint) => string) =>
    weeks.map(({ weekStart, total }) => ({
      label: f.dayAndMonth(weekStart),
      size: Number(total),
      figure: format(total),
    }));

  return (
    <div className="grid gap-3 lg:grid-cols-[repeat(auto-fit,minmax(19rem,1fr))]">
      <BarChart
        title={t("staff.overview.funnel", { days: FUNNEL_DAYS })}
        bars={steps.map(({ step, total }) => ({
          label: t(`staff.overview.steps.${step}`),
          size: total,
          figure: f.number(total),
        }))}
      />
      <BarChart title={t("staff.overview.bookings")} bars={weekly(bookings, f.number)} />
      {revenue && <BarChart title={t("staff.overview.revenue")} bars={weekly(revenue, f.amount)} />}
    </div>
  );
}
