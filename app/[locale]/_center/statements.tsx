import { getI18n, type Query } from "@/app/_server/pages";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { DownloadLink } from "@/components/ui/download-link";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Link, withQuery } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { tehranDay } from "@/lib/iran";
import { centerAccount, centerStatement } from "@/lib/partners/statements";
import type { Context } from "@/lib/platform/context";
import { day } from "@/lib/platform/fields";

type Props = { ctx: Context; code?: string; query: Query; path: string };

function Lines({ statement }: { statement: Awaited<ReturnType<typeof centerStatement>> }) {
  const { t, f } = useI18n();
  const { code, monthStart, lines } = statement;
  const title = t("partners.statementOf", { month: f.jalaliMonth(monthStart) });
  const inToman = (heading: string) => t("ledger.inToman", { heading });
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2 pt-2">
        <h2 className="font-bold">{title}</h2>
        <DownloadLink href={`/api/partners/${code}/statement?month=${monthStart}`}>{t("ledger.export")}</DownloadLink>
      </div>
      {lines.length === 0 ? (
        <Notice>{t("partners.quietMonth")}</Notice>
      ) : (
        <Table
          label={title}
          columns={[
            t("ledger.booking"),
            t("payouts.nurse"),
            inToman(t("partners.kept")),
            t("partners.rate"),
            inToman(t("partners.cut")),
          ]}
        >
          {lines.map((line) => (
            <Row key={line.bookingCode}>
              <td>
                <Ltr>{line.bookingCode}</Ltr>
              </td>
              <td>{line.nurseName}</td>
              <td>{f.amount(line.keptIrr)}</td>
              <td>{f.number(line.rateBp / 100)}</td>
              <td className="font-bold">{f.amount(line.cutIrr)}</td>
            </Row>
          ))}
        </Table>
      )}
    </>
  );
}

/** A centre's months, with the one that ?month names laid open. Its portal and the backoffice show the same. */
export async function CenterStatements({ ctx, code, query, path }: Props) {
  const [{ t, f }, { owedIrr, vatIrr, months, transfers }, statement] = await Promise.all([
    getI18n(),
    centerAccount(ctx, code),
    centerStatement(ctx, day.safeParse(query.month).data ?? tehranDay(ctx.now), code),
  ]);
  const amounts = (["partners.kept", "partners.cut"] as const).map((heading) =>
    t("ledger.inToman", { heading: t(heading) }),
  );
  return (
    <>
      <Card title={t("partners.owed")} aside={<b>{f.toman(owedIrr)}</b>}>
        {vatIrr !== 0n && <p className="text-sm">{t("partners.vatOwed", { amount: f.toman(vatIrr) })}</p>}
        <p className="text-muted text-xs">{t("partners.owedHelp")}</p>
        <Facts>
          {transfers.map(({ kind, bankReference, amountIrr, createdAt }) => (
            <Fact
              key={kind + bankReference}
              label={f.list([t(`ledger.events.${kind}`), f.shortDate(createdAt), bankReference])}
            >
              {f.toman(amountIrr)}
            </Fact>
          ))}
        </Facts>
      </Card>
      <Table label={t("common.nav.statements")} columns={[t("ledger.month"), ...amounts, t("payouts.state")]}>
        {months.map(({ monthStart: month, commissionKeptIrr, cutIrr, isClosed }) => (
          <Row key={month} selected={month === statement.monthStart}>
            <td>
              <Link href={withQuery(path, { tab: query.tab, month })} className={ROW_LINK}>
                {f.jalaliMonth(month)}
              </Link>
            </td>
            <td>{f.amount(commissionKeptIrr)}</td>
            <td className="font-bold">{f.amount(cutIrr)}</td>
            <td>
              <Badge tone={isClosed ? "good" : "waiting"}>{t(isClosed ? "partners.closed" : "partners.open")}</Badge>
            </td>
          </Row>
        ))}
      </Table>
      <Lines statement={statement} />
    </>
  );
}
