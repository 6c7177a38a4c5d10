import { Row, Table } from "@/components/ui/table";
import { jalaliMonthStart, shiftDay, typedJalaliDate } from "@/lib/iran";
import { REVENUE_FIGURES, revenueByMonth } from "@/lib/reports/revenue";
import { DrillDown, Export, type LedgerView, Nothing } from "./parts";

const daysOf = (monthStart: string) => ({
  from: typedJalaliDate(monthStart),
  to: typedJalaliDate(shiftDay(jalaliMonthStart(monthStart, 1), -1)),
});

export async function months({ ctx, t, f }: LedgerView) {
  const revenue = await revenueByMonth(ctx);
  if (revenue.length === 0) return <Nothing />;
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p className="text-muted text-sm">{t("ledger.monthsHelp")}</p>
        <Export query={{ tab: "months" }} />
      </div>
      <Table
        label={t("ledger.tabs.months")}
        columns={[t("ledger.month"), ...REVENUE_FIGURES.map((figure) => t(`ledger.figures.${figure}`))]}
      >
        {revenue.map((month) => (
          <Row key={month.monthStart}>
            <td>
              <DrillDown filter={daysOf(month.monthStart)}>{f.jalaliMonth(month.monthStart)}</DrillDown>
            </td>
            {REVENUE_FIGURES.map((figure) => (
              <td key={figure} className={figure === "net" ? "font-bold" : undefined}>
                {f.amount(month[figure])}
              </td>
            ))}
          </Row>
        ))}
      </Table>
    </>
  );
}
