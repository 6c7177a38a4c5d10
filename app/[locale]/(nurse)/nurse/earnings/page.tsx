import { Wallet } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { BarChart, weeklyBars } from "@/components/ui/bar-chart";
import { Card, Rows } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Fact, Facts } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import { listMyPayouts, myDebts, myEarnings } from "@/lib/payouts/earnings";
import { myEarningsByWeek } from "@/lib/payouts/my-statement";
import { NextPayout } from "../_components/next-payout";
import { DebtRow, PayoutRow, UnpaidVisitRow } from "./_components/money-rows";

export const generateMetadata = titled((t) => t("common.nav.earnings"));

export default nursePage(async ({ ctx, page, t, f }) => {
  const [earnings, debts, payouts, weeks] = await Promise.all([
    myEarnings(ctx),
    myDebts(ctx),
    listMyPayouts(ctx, page),
    myEarningsByWeek(ctx),
  ]);
  return (
    <Screen title={t("common.nav.earnings")}>
      <Card>
        <NextPayout earnings={earnings} />
        <Facts>
          <Fact label={t("nurse.earnings.unpaid")}>{f.toman(earnings.unpaidIrr)}</Fact>
          {earnings.debtIrr > 0n && <Fact label={t("nurse.earnings.debt")}>{f.toman(earnings.debtIrr)}</Fact>}
        </Facts>
        {debts.length > 0 && (
          <Rows>
            {debts.map((debt) => (
              <DebtRow key={`${debt.bookingCode} ${debt.createdAt.getTime()}`} debt={debt} />
            ))}
          </Rows>
        )}
      </Card>
      {earnings.unpaid.length + payouts.items.length === 0 && (
        <EmptyState icon={Wallet} title={t("nurse.earnings.empty")} help={t("nurse.earnings.emptyHelp")} />
      )}
      {weeks.some(({ total }) => total > 0n) && (
        <BarChart title={t("nurse.earnings.byWeek")} bars={weeklyBars(weeks, f, f.amount)} />
      )}
      {earnings.unpaid.length > 0 && (
        <Card title={t("nurse.earnings.unpaidVisits")}>
          <Rows>
            {earnings.unpaid.map((visit) => (
              <UnpaidVisitRow key={visit.code} visit={visit} now={ctx.now} />
            ))}
          </Rows>
        </Card>
      )}
      {payouts.items.length > 0 && (
        <Card title={t("nurse.earnings.payouts")}>
          <Rows>
            {payouts.items.map((payout) => (
              <PayoutRow key={payout.code} payout={payout} />
            ))}
          </Rows>
        </Card>
      )}
      <Pager of={payouts} path="/nurse/earnings" />
    </Screen>
  );
});
