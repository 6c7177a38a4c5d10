import { CalendarDays } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Row, Table } from "@/components/ui/table";
import { StatusBadge } from "@/components/visit/status-badge";
import type { listCenterBookings } from "@/lib/partners/centers";

const COLUMNS = [
  "ledger.booking",
  "payouts.nurse",
  "partners.start",
  "payouts.visits",
  "partners.price",
  "payouts.state",
] as const;

export function CenterBookings({ bookings }: { bookings: Awaited<ReturnType<typeof listCenterBookings>>["items"] }) {
  const { t, f } = useI18n();
  if (bookings.length === 0)
    return <EmptyState icon={CalendarDays} title={t("partners.noBookings")} help={t("partners.noBookingsHelp")} />;
  return (
    <Table label={t("common.nav.bookings")} columns={COLUMNS.map((column) => t(column))}>
      {bookings.map((booking) => (
        <Row key={booking.code}>
          <td>
            <Ltr>{booking.code}</Ltr>
          </td>
          <td>{booking.nurseName}</td>
          <td>{f.shortDate(booking.startsAt)}</td>
          <td>{f.number(booking.sessionCount)}</td>
          <td className="font-bold">{f.amount(booking.grossPriceIrr)}</td>
          <td>
            <StatusBadge status={booking.status} />
          </td>
        </Row>
      ))}
    </Table>
  );
}
