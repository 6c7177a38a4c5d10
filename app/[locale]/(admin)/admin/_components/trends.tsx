import { getI18n } from "@/app/_server/pages";
import { BarChart, weeklyBars } from "@/components/ui/bar-chart";
import type { StaffContext } from "@/lib/platform/context";
import { may } from "@/lib/platform/permissions";
import { bookingsByWeek, FUNNEL_DAYS, funnel, revenueByWeek } from "@/lib/reports/trends";

export async function Trends({ ctx }: { ctx: StaffContext }) {
  const [{ t, f }, steps, bookings, revenue] = await Promise.all([
    getI18n(),
    funnel(ctx),
    bookingsByWeek(ctx),
    may(ctx.actor, "read_ledger") && revenueByWeek(ctx),
  ]);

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
      <BarChart title={t("staff.overview.bookings")} bars={weeklyBars(bookings, f, f.number)} />
      {revenue && <BarChart title={t("staff.overview.revenue")} bars={weeklyBars(revenue, f, f.amount)} />}
    </div>
  );
}
