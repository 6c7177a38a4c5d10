import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { IncidentBadge, SeverityBadge } from "@/components/visit/incident-badges";
import type { IncidentSummary } from "@/lib/incidents/queue";

const COLUMNS = ["kind", "patient", "severity", "status", "owner", "when"] as const;

export function IncidentTable({ incidents, now }: { incidents: IncidentSummary[]; now: Date }) {
  const { t, f } = useI18n();
  return (
    <Table label={t("common.nav.incidents")} columns={COLUMNS.map((column) => t(`incidents.column.${column}`))}>
      {incidents.map(({ code, kind, status, outcome, ...incident }) => (
        <Row key={code}>
          <td>
            <Link href={`/admin/incidents/${code}`} className={`font-bold ${ROW_LINK}`}>
              {t(`emergency.kind.${kind}`)}
            </Link>
          </td>
          <td>
            {incident.patientName}
            <p className="text-muted text-xs">{incident.nurseName}</p>
          </td>
          <td>
            <SeverityBadge severity={incident.severity} />
          </td>
          <td>
            {outcome ? t(`emergency.outcome.${outcome}`) : <IncidentBadge status={status} />}{" "}
            {!outcome && now >= (status === "open" ? incident.acknowledgeBy : incident.closeBy) && (
              <Badge tone="danger">{t("incidents.overdue")}</Badge>
            )}
          </td>
          <td>{incident.ownerName}</td>
          <td>{f.dayAndTime(incident.raisedAt)}</td>
        </Row>
      ))}
    </Table>
  );
}
