import { staffPage, titled } from "@/app/_server/pages";
import { CredentialDates, Rating, StandingBadge } from "@/components/nurse/standing";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { listNurses, NURSE_VIEWS } from "@/lib/reports/directories";
import { Directory, directoryFilter } from "../_components/directory";

export const generateMetadata = titled((t) => t("common.nav.nurses"));

const COLUMNS = [
  "board.column.nurse",
  "people.state",
  "board.list.credentials",
  "people.nurse.rating",
  "partners.completed",
] as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const filter = directoryFilter(NURSE_VIEWS, query, page);
  const found = await listNurses(ctx, filter);
  return (
    <Directory name="nurses" views={NURSE_VIEWS} filter={filter} found={found}>
      <Table label={t("common.nav.nurses")} columns={COLUMNS.map((column) => t(column))}>
        {found.items.map((nurse) => (
          <Row key={nurse.person}>
            <td>
              <Link href={`/admin/people/${nurse.person}`} className={ROW_LINK}>
                {nurse.name}
              </Link>
            </td>
            <td>
              <StandingBadge standing={nurse.standing} />
            </td>
            <td>
              <CredentialDates credentials={nurse.credentials} />
            </td>
            <td>
              <Rating {...nurse} />
            </td>
            <td>{f.number(nurse.totalCompletedBookings)}</td>
          </Row>
        ))}
      </Table>
    </Directory>
  );
});
