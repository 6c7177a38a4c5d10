import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { selectNurseBalances } from "@/lib/ledger/entries";
import { PAGE_SIZE, pageOf } from "@/lib/platform/paging";
import { RecordLink } from "../../_components/record-link";
import { DrillDown, Export, inToman, LEDGER, type LedgerView, Nothing } from "./parts";

export async function nurses({ ctx, page, t, f }: LedgerView) {
  const balances = await pageOf(selectNurseBalances(ctx, page * PAGE_SIZE + 1), page);
  if (balances.items.length === 0) return <Nothing />;
  return (
    <>
      <Export query={{ tab: "nurses" }} />
      <Table
        label={t("ledger.tabs.nurses")}
        columns={[t("ledger.nurse"), t("ledger.code"), ...inToman(t, t("ledger.owed"), t("ledger.debt"))]}
      >
        {balances.items.map(({ code, name, owedIrr, debtIrr }) => (
          <Row key={code}>
            <td>
              <DrillDown filter={{ nurse: code }}>{name}</DrillDown>
            </td>
            <td>
              <RecordLink code={code} />
            </td>
            <td className="font-bold">{f.amount(owedIrr)}</td>
            <td>{f.amount(debtIrr)}</td>
          </Row>
        ))}
      </Table>
      <Pager of={balances} path={LEDGER} query={{ tab: "nurses" }} />
    </>
  );
}
