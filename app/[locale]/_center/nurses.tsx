import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { CredentialDates, Rating, StandingBadge } from "@/components/nurse/standing";
import { EmptyState } from "@/components/ui/empty-state";
import { PhoneLink } from "@/components/ui/phone-link";
import { Row, Table } from "@/components/ui/table";
import type { listSponsoredNurses } from "@/lib/partners/centers";

const COLUMNS = [
  "payouts.nurse",
  "board.list.credentials",
  "people.nurse.rating",
  "partners.completed",
  "payouts.state",
] as const;

type Props = {
  nurses: Awaited<ReturnType<typeof listSponsoredNurses>>["items"];
  actionFor?: (code: string) => ReactNode;
};

export function CenterNurses({ nurses, actionFor }: Props) {
  const { t, f } = useI18n();
  if (nurses.length === 0)
    return <EmptyState icon={Users} title={t("partners.empty")} help={t("partners.emptyHelp")} />;
  return (
    <Table label={t("common.nav.nurses")} columns={COLUMNS.map((column) => t(column))}>
      {nurses.map((nurse) => (
        <Row key={nurse.code}>
          <td>
            {nurse.name}
            <p className="text-xs">{nurse.phone && <PhoneLink phone={nurse.phone} />}</p>
          </td>
          <td>
            <CredentialDates credentials={nurse.credentials} />
          </td>
          <td>
            <Rating {...nurse} />
          </td>
          <td>{f.number(nurse.totalCompletedBookings)}</td>
          <td>
            <div className="flex items-center justify-between gap-2">
              <StandingBadge standing={nurse.standing} />
              {actionFor?.(nurse.code)}
            </div>
          </td>
        </Row>
      ))}
    </Table>
  );
}
