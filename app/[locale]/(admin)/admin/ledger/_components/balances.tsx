import { typedDays } from "@/app/_server/typed-days";
import { DayFilter, UnreadableDays } from "@/app/[locale]/_components/day-filter";
import { Button } from "@/components/ui/button";
import { Row, Table } from "@/components/ui/table";
import { trialBalance } from "@/lib/ledger/balances";
import { largerOf, sumOf } from "@/lib/money";
import { DrillDown, Export, inToman, type LedgerView, Nothing, Sides } from "./parts";

export async function balances({ ctx, query, t, f }: LedgerView) {
  const period = typedDays(query);
  const { to } = period.typed;
  const accounts = await trialBalance(ctx, period.days.to);
  const totalOf = (sign: bigint) => f.amount(sumOf(accounts, ({ balanceIrr }) => largerOf(balanceIrr * sign, 0n)));
  return (
    <>
      <form className="flex flex-wrap items-end gap-2">
        <DayFilter end="to" label={t("ledger.asOf")} period={period} />
        <Button type="submit">{t("audit.filter")}</Button>
        <Export query={{ tab: "balances", to }} />
      </form>
      <UnreadableDays period={period} />
      {accounts.length === 0 ? (
        <Nothing isFiltered={Boolean(to)} />
      ) : (
        <Table
          label={t("ledger.tabs.balances")}
          columns={[t("ledger.account"), ...inToman(t, t("ledger.debit"), t("ledger.credit"))]}
        >
          {accounts.map(({ account, balanceIrr }) => (
            <Row key={account}>
              <td>
                <DrillDown filter={{ account, to }}>{t(`ledger.accounts.${account}`)}</DrillDown>
              </td>
              <Sides rials={balanceIrr} />
            </Row>
          ))}
          <tr className="border-line border-t bg-page font-bold">
            <td>{t("ledger.total")}</td>
            <td>{totalOf(1n)}</td>
            <td>{totalOf(-1n)}</td>
          </tr>
        </Table>
      )}
    </>
  );
}
