import { HandCoins } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { UserText } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import { ROW_BUTTON, Row, Table } from "@/components/ui/table";
import type { listClawbacks } from "@/lib/payouts/clawbacks";
import { ReasonSheet } from "../../_components/reason-sheet";
import { RecordLink } from "../../_components/record-link";
import { writeOffAction } from "../actions";

const COLUMNS = ["nurse", "cause", "amount", "netted", "state"] as const;

export function Debts({ view, debts }: { view: string; debts: Awaited<ReturnType<typeof listClawbacks>> }) {
  const { t, f } = useI18n();
  if (debts.items.length === 0)
    return <EmptyState icon={HandCoins} title={t("payouts.debts.empty")} help={t("payouts.debts.emptyHelp")} />;
  return (
    <>
      <Table label={t("payouts.tabs.pending")} columns={COLUMNS.map((column) => t(`payouts.debts.${column}`))}>
        {debts.items.map(({ code, status, amountIrr, recoveredIrr, ...debt }) => (
          <Row key={code}>
            <td>
              <RecordLink code={debt.nurseCode}>{debt.nurseName}</RecordLink>
            </td>
            <td>
              {f.list([t(`payouts.debts.kind.${debt.kind}`), f.shortDate(debt.createdAt)])}{" "}
              <RecordLink code={debt.bookingCode} />
              {debt.reason && <UserText className="text-muted text-xs">{debt.reason}</UserText>}
            </td>
            <td className="font-bold">{f.amount(amountIrr)}</td>
            <td>{f.amount(recoveredIrr)}</td>
            <td>
              {status === "pending" ? (
                <ReasonSheet
                  code={code}
                  action={writeOffAction}
                  look={ROW_BUTTON}
                  title={t("payouts.debts.writeOff")}
                  warning={t("payouts.debts.writeOffWarning", { amount: f.toman(amountIrr - recoveredIrr) })}
                  label={t("payouts.debts.reason")}
                  hint={t("payouts.debts.reasonHint")}
                />
              ) : (
                <Badge tone={status === "recovered" ? "good" : "neutral"}>{t(`payouts.debts.status.${status}`)}</Badge>
              )}
              {debt.writeOffReason && <UserText className="text-muted text-xs">{debt.writeOffReason}</UserText>}
            </td>
          </Row>
        ))}
      </Table>
      <Pager of={debts} path="/admin/payouts" query={{ tab: view }} />
    </>
  );
}
