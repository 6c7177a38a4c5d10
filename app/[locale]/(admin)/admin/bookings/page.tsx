import { staffPage, titled } from "@/app/_server/pages";
import { typedDays } from "@/app/_server/typed-days";
import { DayFilter, UnreadableDays } from "@/app/[locale]/_components/day-filter";
import { Ltr } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { BOOKING_VIEWS, listBookings } from "@/lib/reports/directories";
import { Directory, directoryFilter } from "../_components/directory";

export const generateMetadata = titled((t) => t("common.nav.bookings"));

const COLUMNS = [
  "people.find.kind.booking",
  "board.column.family",
  "board.column.nurse",
  "people.firstVisit",
  "people.state",
  "people.price",
] as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const [filter, period] = [directoryFilter(BOOKING_VIEWS, query, page), typedDays(query)];
  const found = await listBookings(ctx, { ...filter, ...period.days });
  const fields = (["from", "to"] as const).map((end) => <DayFilter key={end} end={end} period={period} />);
  return (
    <Directory name="bookings" views={BOOKING_VIEWS} {...{ filter, found, fields }} typed={period.typed}>
      <UnreadableDays period={period} />
      <Table label={t("common.nav.bookings")} columns={COLUMNS.map((column) => t(column))}>
        {found.items.map(({ code, familyName, nurseName, startsAt, visitCount: count, status, grossIrr }) => (
          <Row key={code}>
            <td>
              <Link href={`/admin/bookings/${code}`} className={ROW_LINK}>
                <Ltr>{code}</Ltr>
              </Link>
            </td>
            <td>{familyName}</td>
            <td>{nurseName}</td>
            <td>{t("common.visitsFrom", { count, day: f.shortDate(startsAt) })}</td>
            <td>{t(`story.status.${status}`)}</td>
            <td>{f.amount(grossIrr)}</td>
          </Row>
        ))}
      </Table>
    </Directory>
  );
});
