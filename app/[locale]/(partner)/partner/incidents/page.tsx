import { Siren } from "lucide-react";
import { partnerPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { IncidentBadge, SeverityBadge } from "@/components/visit/incident-badges";
import { listCenterIncidents } from "@/lib/incidents/seen-by";

export const generateMetadata = titled((t) => t("common.nav.incidents"));

const COLUMNS = ["kind", "nurse", "severity", "status", "when"] as const;

export default partnerPage(async ({ ctx, page, t, f }) => {
  const incidents = await listCenterIncidents(ctx, page);
  return (
    <Screen width="desk" title={t("common.nav.incidents")}>
      {incidents.items.length === 0 ? (
        <EmptyState icon={Siren} title={t("incidents.empty")} help={t("incidents.emptyHelp")} />
      ) : (
        <Table label={t("common.nav.incidents")} columns={COLUMNS.map((column) => t(`incidents.column.${column}`))}>
          {incidents.items.map(({ code, kind, nurseName, isHerOwn, severity, status, createdAt }) => (
            <Row key={code}>
              <td className="font-bold">{t(`emergency.kind.${kind}`)}</td>
              <td>
                {nurseName}
                {!isHerOwn && <p className="text-muted text-xs">{t("incidents.nurseNotTold")}</p>}
              </td>
              <td>
                <SeverityBadge severity={severity} />
              </td>
              <td>
                <IncidentBadge status={status} />
              </td>
              <td>{f.dayAndTime(createdAt)}</td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={incidents} path="/partner/incidents" />
    </Screen>
  );
});
