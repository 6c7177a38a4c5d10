import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import type { Incident } from "@/lib/incidents/incidents";

const SEVERITY_TONES = { urgent: "danger", serious: "waiting", minor: "neutral" } as const;
const STATUS_TONES = { open: "danger", acknowledged: "waiting", closed: "neutral" } as const;

export function SeverityBadge({ severity }: Pick<Incident, "severity">) {
  return <Badge tone={SEVERITY_TONES[severity]}>{useI18n().t(`incidents.severity.${severity}`)}</Badge>;
}

export function IncidentBadge({ status }: Pick<Incident, "status">) {
  return <Badge tone={STATUS_TONES[status]}>{useI18n().t(`incidents.status.${status}`)}</Badge>;
}
