"use client";

import { MapPin, Navigation, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { useNow } from "@/components/live/use-elapsed";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { isolated } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Attendance, VisitBadge } from "@/components/visit/attendance";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { useOutbox } from "../_device/outbox";
import { CheckIn, CheckOut, LateDoorCode, NobodyHome } from "./attendance-controls";
import { CorrectionSheet } from "./correction-sheet";
import { EmergencyCall } from "./emergency-call";
import { NoteSheet } from "./note-sheet";
import { ReportStatus, useReportStanding } from "./report-status";
import { RunningLate } from "./running-late";
import { WaitingEvents } from "./waiting-events";

const CHANGE_IS_NEWS_MS = 48 * 60 * 60_000;

function Patient({ visit: { care, safety, patientName, place, startsAt } }: { visit: DoorVisit }) {
  const { t, f } = useI18n();
  const revisedAt = care?.instructions.revisedAt;
  return (
    <>
      {safety?.allergies && (
        <p className="flex gap-2 rounded-control bg-danger-tint px-3 py-1.5 font-bold text-danger text-sm">
          <TriangleAlert className="mt-0.5" />
          <span className="min-w-0">{t("nurse.visit.allergy", { allergies: isolated(safety.allergies) })}</span>
        </p>
      )}
      {care ? (
        <div className="flex flex-col gap-1">
          <p>{f.list([patientName, f.age(care.ageMonths)])}</p>
          <p className="flex gap-1.5 text-muted text-sm">
            <MapPin className="mt-1 size-4" />
            {f.list([f.place(place), care.addressLine])}
          </p>
        </div>
      ) : (
        <Notice>{t("nurse.visit.accessEnded")}</Notice>
      )}
      {revisedAt && startsAt.getTime() - revisedAt.getTime() < CHANGE_IS_NEWS_MS && (
        <Notice tone="waiting">{t("nurse.visit.revised", { when: f.dayAndTime(revisedAt) })}</Notice>
      )}
    </>
  );
}

function Directions({ visit: { care, place } }: { visit: DoorVisit }) {
  const { t, f } = useI18n();
  if (!care) return null;
  const point = care.location && `${care.location.lat},${care.location.lng}`;
  const query = point ?? encodeURIComponent(f.list([f.place(place), care.addressLine]));
  return (
    <a href={`geo:${point ?? "0,0"}?q=${query}`} className={buttonClass({ look: "outline" })}>
      <Navigation />
      {t("nurse.visit.directions")}
    </a>
  );
}

/** Why its pay waits, and for whom. */
function Hold({ visit }: { visit: DoorVisit }) {
  const { t } = useI18n();
  // A day that an earlier release saved on this phone names no reasons.
  const { isPresenceDenied, isUnderReview, awaitsFamily, questions = [] } = visit;
  if (isPresenceDenied) return <Notice tone="waiting">{t("nurse.visit.denied")}</Notice>;
  if (isUnderReview) return <Notice tone="waiting">{t("nurse.visit.underReview")}</Notice>;
  if (!awaitsFamily) return null;
  return (
    <Notice tone="waiting">
      {[...questions.map((question) => t(`nurse.visit.because.${question}`)), t("nurse.visit.held")].join(" ")}
    </Notice>
  );
}

type Props = { visit: DoorVisit; now: Date; canCorrect?: boolean; children?: ReactNode };

/** All that a nurse needs at the door. It is the same card with a signal and without. */
export function VisitCard({ canCorrect, children, ...drawn }: Props) {
  const { t, f } = useI18n();
  const now = useNow(drawn.now);
  const visit = useOutbox().upToDate(drawn.visit);
  const { code, care } = visit;
  const standing = useReportStanding(visit);
  const reportStatus = standing && <ReportStatus standing={standing} />;
  const state = visit.state === "scheduled" && now >= visit.endsAt ? "overdue" : visit.state;
  const isInside = state === "in_progress";
  const isAtDoor = isInside || (state === "scheduled" && now >= visit.checkInOpensAt);

  return (
    <Card
      title={<span className="text-lg">{f.list([f.dayFrom(now, visit.startsAt), f.hours(visit)])}</span>}
      aside={<Badge>{t("nurse.visit.number", { number: visit.number, count: visit.visitCount })}</Badge>}
    >
      {reportStatus}
      <Patient visit={visit} />
      {state !== "scheduled" && (
        <div className="flex flex-wrap items-center gap-x-2">
          <VisitBadge state={state} />
          <Attendance {...visit} />
        </div>
      )}
      <WaitingEvents visit={code} />
      <Hold visit={visit} />
      {isInside && !visit.isPresenceProven && <LateDoorCode visit={visit} />}

      {state === "scheduled" && <CheckIn visit={visit} now={now} />}
      {state === "scheduled" && isAtDoor && <RunningLate visit={visit} now={now} />}
      {isInside && <CheckOut visit={visit} now={now} />}
      {(isInside || (care && state === "completed")) && <NoteSheet visit={code} />}
      {(state !== "cancelled" || now >= visit.checkInOpensAt) && (
        <div className="grid auto-cols-fr grid-flow-col gap-2 text-sm *:px-2">
          {(state === "scheduled" || isInside) && <Directions visit={visit} />}
          <EmergencyCall visit={visit} status={reportStatus} />
        </div>
      )}
      <div className="-my-1 flex flex-col empty:hidden">
        {children}
        {isAtDoor && !visit.isUnderReview && now < visit.endsAt && <NobodyHome visit={visit} />}
        {canCorrect && !visit.isUnderReview && now >= visit.checkInOpensAt && <CorrectionSheet visit={code} />}
      </div>
    </Card>
  );
}
