import { staffPage, titled } from "@/app/_server/pages";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { FAMILY_VIEWS, listFamilies } from "@/lib/reports/directories";
import { Directory, directoryFilter } from "../_components/directory";

export const generateMetadata = titled((t) => t("common.nav.families"));

const COLUMNS = ["board.column.family", "people.bookings", "people.joined", "people.state"] as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const filter = directoryFilter(FAMILY_VIEWS, query, page);
  const found = await listFamilies(ctx, filter);
  return (
    <Directory name="families" views={FAMILY_VIEWS} filter={filter} found={found}>
      <Table label={t("common.nav.families")} columns={COLUMNS.map((column) => t(column))}>
        {found.items.map(({ person, name, bookingCount, joinedAt, isActive, isInCare }) => (
          <Row key={person}>
            <td>
              <Link href={`/admin/people/${person}`} className={ROW_LINK}>
                {name}
              </Link>
            </td>
            <td>{f.number(bookingCount)}</td>
            <td>{f.shortDate(joinedAt)}</td>
            <td>
              {isInCare && <Badge tone="good">{t("board.list.in_care")}</Badge>}{" "}
              {!isActive && <Badge>{t("people.deactivated")}</Badge>}
            </td>
          </Row>
        ))}
      </Table>
    </Directory>
  );
});
