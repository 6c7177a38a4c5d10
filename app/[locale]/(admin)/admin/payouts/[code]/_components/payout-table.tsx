import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Row, Table } from "@/components/ui/table";

type Line = {
  key: string;
  nurseName: string;
  visitCount: number;
  grossIrr: bigint;
  clawbackIrr: bigint;
  netIrr: bigint;
  state: ReactNode;
};

const COLUMNS = ["nurse", "visits", "gross", "clawback", "net", "state"] as const;

export function PayoutTable({ lines }: { lines: Line[] }) {
  const { t, f } = useI18n();
  return (
    <Table label={t("payouts.nurses")} columns={COLUMNS.map((column) => t(`payouts.${column}`))}>
      {lines.map((line) => (
        <Row key={line.key}>
          <td>{line.nurseName}</td>
          <td>{f.number(line.visitCount)}</td>
          <td>{f.amount(line.grossIrr)}</td>
          <td>{f.amount(line.clawbackIrr)}</td>
          <td className="font-bold">{f.amount(line.netIrr)}</td>
          <td>{line.state}</td>
        </Row>
      ))}
    </Table>
  );
}
