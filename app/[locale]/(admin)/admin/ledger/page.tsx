import { BookOpen } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { useI18n } from "@/components/i18n";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { listEntries, trialBalance } from "@/lib/ledger/balances";
import { largerOf, sumOf } from "@/lib/money";

export const generateMetadata = titled((t) => t("common.nav.ledger"));

/** A signed amount under the debit or the credit heading. */
function Sides({ rials }: { rials: bigint }) {
  const { f } = useI18n();
  return (
    <>
      <td>{rials >= 0n && f.amount(rials)}</td>
      <td>{rials < 0n && f.amount(-rials)}</td>
    </>
  );
}

export default staffPage(async ({ ctx, page, t, f }) => {
  const [balances, entries] = await Promise.all([trialBalance(ctx), listEntries(ctx, page)]);
  const headings = (...columns: ("time" | "event" | "booking")[]) =>
    ([...columns, "account", "debit", "credit"] as const).map((column) => t(`staff.ledger.${column}`));
  const totalOf = (sign: bigint) => f.amount(sumOf(balances, ({ balanceIrr }) => largerOf(balanceIrr * sign, 0n)));

  return (
    <Screen width="desk" title={t("common.nav.ledger")}>
      {balances.length === 0 ? (
        <EmptyState icon={BookOpen} title={t("staff.ledger.empty")} help={t("staff.ledger.emptyHelp")} />
      ) : (
        <>
          <h2 className="font-bold">{t("staff.ledger.trialBalance")}</h2>
          <Table label={t("staff.ledger.trialBalance")} columns={headings()}>
            {balances.map(({ account, balanceIrr }) => (
              <Row key={account}>
                <td>{t(`staff.ledger.accounts.${account}`)}</td>
                <Sides rials={balanceIrr} />
              </Row>
            ))}
            <tr className="border-line border-t bg-page font-bold">
              <td>{t("staff.ledger.total")}</td>
              <td>{totalOf(1n)}</td>
              <td>{totalOf(-1n)}</td>
            </tr>
          </Table>

          <h2 className="pt-3 font-bold">{t("staff.ledger.entries")}</h2>
          <Table label={t("staff.ledger.entries")} columns={headings("time", "event", "booking")}>
            {entries.items.map((entry) => (
              <Row key={entry.id}>
                <td>{f.dayAndTime(entry.createdAt)}</td>
                <td>{t(`staff.ledger.events.${entry.eventType}`)}</td>
                <td>
                  <Ltr>{entry.bookingCode}</Ltr>
                </td>
                <td>{t(`staff.ledger.accounts.${entry.account}`)}</td>
                <Sides rials={entry.direction === "debit" ? entry.amountIrr : -entry.amountIrr} />
              </Row>
            ))}
          </Table>
          <Pager of={entries} path="/admin/ledger" />
        </>
      )}
    </Screen>
  );
});
