import { Columns } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { fundsByCustody } from "@/lib/ledger/balances";
import { sumOf } from "@/lib/money";
import { drawableIrr, listMovements } from "@/lib/reconciliation/funds";
import { OWN_MOVEMENTS } from "@/lib/vocabulary/money";
import { MovementSheet } from "./movement-sheet";
import { DrillDown, inToman, LEDGER, type LedgerView, Nothing } from "./parts";

const HOLDERS = ["zarinpal", "snapppay", "jibit", "bank"] as const;

export async function funds({ ctx, page, t, f }: LedgerView) {
  const [{ places, clearingIrr }, drawable, movements] = await Promise.all([
    fundsByCustody(ctx),
    drawableIrr(ctx),
    listMovements(ctx, page),
  ]);
  const nameOf = (code: string) => t(`ledger.holder.${HOLDERS.find((known) => known === code) ?? "center"}`, { code });
  const side = (
    <Card>
      <Facts>
        <Fact strong label={t("ledger.funds.held")}>
          {f.toman(clearingIrr)}
        </Fact>
        <Fact strong label={t("ledger.funds.settled")}>
          {f.toman(sumOf(places, (place) => place.balanceIrr) - clearingIrr)}
        </Fact>
        <Fact label={t("ledger.funds.drawable")}>{f.toman(drawable)}</Fact>
      </Facts>
      <p className="text-muted text-xs">{t("ledger.funds.drawableHelp")}</p>
      <MovementSheet kinds={OWN_MOVEMENTS} />
    </Card>
  );

  return (
    <Columns side={side}>
      {places.length === 0 ? (
        <Nothing />
      ) : (
        <Table
          label={t("ledger.tabs.funds")}
          columns={[t("ledger.funds.place"), t("ledger.funds.holder"), ...inToman(t, t("ledger.funds.balance"))]}
        >
          {places.map(({ custody, holder, balanceIrr }) => (
            <Row key={holder}>
              <td>
                <DrillDown filter={{ custody }}>{t(`ledger.custody.${custody}`)}</DrillDown>
              </td>
              <td>{nameOf(holder)}</td>
              <td className="font-bold">{f.amount(balanceIrr)}</td>
            </Row>
          ))}
        </Table>
      )}
      {movements.items.length > 0 && (
        <>
          <h2 className="pt-2 font-bold">{t("ledger.funds.movements")}</h2>
          <Table
            label={t("ledger.funds.movements")}
            columns={[
              t("ledger.time"),
              t("ledger.funds.kind"),
              ...inToman(t, t("ledger.amount")),
              t("common.bankReference"),
              t("ledger.funds.by"),
            ]}
          >
            {movements.items.map((movement) => (
              <Row key={movement.id}>
                <td>{f.shortDate(movement.createdAt)}</td>
                <td>{t(`ledger.events.${movement.kind}`)}</td>
                <td>{f.amount(movement.amountIrr)}</td>
                <td>
                  <Ltr>{movement.bankReference}</Ltr>
                </td>
                <td>{movement.recordedBy}</td>
              </Row>
            ))}
          </Table>
        </>
      )}
      <Pager of={movements} path={LEDGER} query={{ tab: "funds" }} />
    </Columns>
  );
}
