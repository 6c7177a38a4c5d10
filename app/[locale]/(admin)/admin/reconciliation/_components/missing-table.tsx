import { useI18n } from "@/components/hooks/use-i18n";
import { Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { ROW_BUTTON, Row, Table } from "@/components/ui/table";
import type { Unsettled } from "@/lib/reconciliation/unsettled";
import { ReasonSheet } from "../../_components/reason-sheet";
import { RecordLink } from "../../_components/record-link";
import { writeOffMissingAction } from "../actions";

const COLUMNS = ["code", "reference", "date", "booked", "state"] as const;

export function MissingTable({ items }: { items: Unsettled[] }) {
  const { t, f } = useI18n();
  return (
    <>
      <Notice>{t("reconcile.missingHelp")}</Notice>
      <Table label={t("reconcile.tabs.missing")} columns={COLUMNS.map((column) => t(`reconcile.columns.${column}`))}>
        {items.map(({ code, ...item }) => (
          <Row key={code}>
            <td>
              <RecordLink code={code} />
            </td>
            <td>
              <Ltr>{item.refundReference ?? item.reference}</Ltr>
            </td>
            <td>{f.shortDate(item.at)}</td>
            <td className="font-bold">{f.amount(item.amountIrr)}</td>
            <td>
              <ReasonSheet
                code={code}
                action={writeOffMissingAction}
                look={ROW_BUTTON}
                title={t("reconcile.writeOff")}
                warning={t("reconcile.writeOffWarning")}
                label={t("payouts.debts.reason")}
                hint={t("payouts.debts.reasonHint")}
              />
            </td>
          </Row>
        ))}
      </Table>
    </>
  );
}
