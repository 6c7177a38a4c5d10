import { useI18n } from "@/components/hooks/use-i18n";
import { Ltr } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import type { Person } from "@/lib/reports/person";

const COLUMNS = ["find.kind.booking", "service", "firstVisit", "state", "price"] as const;

export function RequestsTable({ requests }: { requests: Person["requests"]["items"] }) {
  const { t, f } = useI18n();
  if (requests.length === 0) return <p className="text-muted text-sm">{t("people.noBookings")}</p>;
  return (
    <Table label={t("people.bookings")} columns={COLUMNS.map((column) => t(`people.${column}`))}>
      {requests.map(({ code, category, startsAt, status, grossIrr }) => (
        <Row key={code}>
          <td>
            <Link href={`/admin/bookings/${code}`} className={ROW_LINK}>
              <Ltr>{code}</Ltr>
            </Link>
          </td>
          <td>{f.text(category)}</td>
          <td>{f.shortDate(startsAt)}</td>
          <td>{t(`story.status.${status}`)}</td>
          <td>{f.amount(grossIrr)}</td>
        </Row>
      ))}
    </Table>
  );
}
