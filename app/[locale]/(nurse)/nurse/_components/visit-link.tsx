import { useI18n } from "@/components/hooks/use-i18n";
import { CardHead, LinkCard } from "@/components/ui/card";
import { VisitBadge } from "@/components/visit/attendance";
import type { NurseVisitSummary } from "@/lib/visits/nurse-visits";

export function VisitLink({ visit, now }: { visit: NurseVisitSummary; now: Date }) {
  const { f } = useI18n();
  return (
    <LinkCard href={`/nurse/visits/${visit.code}`}>
      <div>
        <CardHead title={f.dayFrom(now, visit.startsAt)} aside={<VisitBadge state={visit.state} />} />
        <p className="text-sm">{f.hours(visit)}</p>
        <p className="text-muted text-sm">{f.list([visit.patientName, f.place(visit.place)])}</p>
      </div>
    </LinkCard>
  );
}
