import { MapPin, Navigation, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Attendance, VisitBadge } from "@/components/attendance";
import { useI18n } from "@/components/i18n";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { NurseVisit } from "@/lib/visits/nurse-visits";
import { CheckIn, CheckOut } from "./attendance-controls";
import { EmergencyCall } from "./emergency-call";

/** All that a nurse needs at the door. */
export function VisitCard({ visit, now, children }: { visit: NurseVisit; now: Date; children?: ReactNode }) {
  const { t, f } = useI18n();
  const { care, safety, state, code } = visit;
  const fullAddress = care && f.list([f.place(care.address), care.address.addressLine]);
  const point = care?.address.location;

  return (
    <Card
      title={<span className="text-lg">{f.list([f.dayFrom(now, visit.startsAt), f.hours(visit)])}</span>}
      aside={<Badge>{t("nurse.visit.number", { number: visit.number, count: visit.visitCount })}</Badge>}
    >
      {care ? (
        <div className="flex flex-col gap-1">
          <p>{f.list([visit.patientName, f.age(care.ageMonths)])}</p>
          <p className="flex gap-1.5 text-muted text-sm">
            <MapPin className="mt-1 size-4" />
            {fullAddress}
          </p>
        </div>
      ) : (
        <Notice>{t("nurse.visit.accessEnded")}</Notice>
      )}

      {safety?.allergies && (
        <Badge tone="danger" icon={TriangleAlert}>
          {t("nurse.visit.allergy", { allergies: safety.allergies })}
        </Badge>
      )}

      {state !== "scheduled" && (
        <div className="flex items-center gap-2">
          <VisitBadge state={state} />
          <Attendance {...visit} />
        </div>
      )}
      {visit.isHeldByAlert && <Notice tone="waiting">{t("nurse.visit.held")}</Notice>}
      {state === "scheduled" && <CheckIn code={code} opensAt={visit.checkInOpensAt} now={now} />}
      {state === "in_progress" && <CheckOut code={code} endsAt={visit.endsAt} now={now} />}

      {safety && (state === "scheduled" || state === "in_progress") && (
        <div className="grid auto-cols-fr grid-flow-col gap-2 text-sm *:px-2">
          {fullAddress && (
            <a
              href={point ? `geo:${point.lat},${point.lng}` : `geo:0,0?q=${encodeURIComponent(fullAddress)}`}
              className={buttonClass({ look: "outline" })}
            >
              <Navigation />
              {t("nurse.visit.directions")}
            </a>
          )}
          <EmergencyCall name={safety.contactName} phone={safety.contactPhone} />
        </div>
      )}
      {children}
    </Card>
  );
}
