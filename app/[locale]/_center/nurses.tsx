import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Row, Table } from "@/components/ui/table";
import type { listSponsoredNurses } from "@/lib/partners/centers";

type Props = {
  nurses: Awaited<ReturnType<typeof listSponsoredNurses>>["items"];
  actionFor?: (code: string) => ReactNode;
};

export function CenterNurses({ nurses, actionFor }: Props) {
  const { t, f } = useI18n();
  if (nurses.length === 0)
    return <EmptyState icon={Users} title={t("partners.empty")} help={t("partners.emptyHelp")} />;
  return (
    <Table label={t("common.nav.nurses")} columns={[t("payouts.nurse"), t("partners.completed"), t("payouts.state")]}>
      {nurses.map(({ code, name, isVerified, totalCompletedBookings }) => (
        <Row key={code}>
          <td>{name}</td>
          <td>{f.number(totalCompletedBookings)}</td>
          <td>
            <div className="flex items-center justify-between gap-2">
              <Badge tone={isVerified ? "good" : "waiting"}>
                {t(isVerified ? "partners.verified" : "partners.unverified")}
              </Badge>
              {actionFor?.(code)}
            </div>
          </td>
        </Row>
      ))}
    </Table>
  );
}
