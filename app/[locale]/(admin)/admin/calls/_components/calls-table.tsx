import { useI18n } from "@/components/hooks/use-i18n";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import type { listCalls } from "@/lib/calls/calls";

const COLUMNS = ["when", "caller", "takenBy", "check"] as const;

export function CallsTable({ calls }: { calls: Awaited<ReturnType<typeof listCalls>>["items"] }) {
  const { t, f } = useI18n();
  if (calls.length === 0) return null;
  return (
    <Table label={t("common.nav.calls")} columns={COLUMNS.map((column) => t(`calls.column.${column}`))}>
      {calls.map(({ code, createdAt, caller, takenBy, checkedBy }) => (
        <Row key={code}>
          <td>
            <Link href={`/admin/calls/${code}`} className={ROW_LINK}>
              {f.dayAndTime(createdAt)}
            </Link>
          </td>
          <td>{caller || t("calls.stranger")}</td>
          <td>{takenBy}</td>
          <td>{t(`calls.checkedBy.${checkedBy ?? "none"}`)}</td>
        </Row>
      ))}
    </Table>
  );
}
