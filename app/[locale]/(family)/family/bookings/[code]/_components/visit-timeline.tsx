import { clsx } from "clsx";
import { Check, Clock, MapPinCheck, X } from "lucide-react";
import { Attendance, VISIT_TONES, VisitBadge } from "@/components/attendance";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/i18n";
import { Badge, TONES } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { FamilyBooking } from "@/lib/visits/family-visits";
import { confirmVisitAction } from "../../../actions";

type Visit = FamilyBooking["visits"][number];

const ICONS = { completed: Check, scheduled: Clock, in_progress: Clock, overdue: X, missed: X, cancelled: X };

function Entry({ visit, now }: { visit: Visit; now: Date }) {
  const { t, f } = useI18n();
  const { state, disputeWindowEndsAt } = visit;
  const Icon = ICONS[state];
  return (
    <li className="flex gap-3">
      <span
        className={clsx(
          "grid size-7 shrink-0 place-items-center rounded-full",
          state === "completed" ? "bg-primary text-white" : TONES[VISIT_TONES[state]],
        )}
      >
        <Icon className="size-4" />
      </span>
      <div className="flex min-w-0 flex-1 flex-col">
        <div className="flex flex-wrap items-center justify-between gap-x-2">
          <h3 className="font-bold">{f.day(visit.startsAt)}</h3>
          {visit.isPresenceProven ? (
            <Badge tone="good" icon={MapPinCheck}>
              {t("family.booking.presenceProven")}
            </Badge>
          ) : (
            <VisitBadge state={state} />
          )}
        </div>
        {visit.checkInAt ? <Attendance {...visit} /> : <p className="text-muted text-sm">{f.hours(visit)}</p>}
        {disputeWindowEndsAt && now < disputeWindowEndsAt && (
          <p className="text-muted text-xs">{t("family.booking.heldUntil", { day: f.day(disputeWindowEndsAt) })}</p>
        )}
        {visit.isConfirmed && <p className="font-semibold text-primary text-xs">{t("family.booking.confirmed")}</p>}
        {state === "completed" && !visit.isConfirmed && (
          <ActionButton
            look="outline"
            className="mt-2 text-sm"
            action={confirmVisitAction}
            input={{ code: visit.code }}
          >
            {t("family.booking.confirm")}
          </ActionButton>
        )}
      </div>
    </li>
  );
}

export function VisitTimeline({ visits, now }: { visits: Visit[]; now: Date }) {
  const { t } = useI18n();
  const done = visits.filter(({ state }) => state === "completed").length;
  const progress = (
    <span className="text-muted text-sm">{t("family.booking.progress", { done, count: visits.length })}</span>
  );
  return (
    <Card title={t("family.booking.visits")} aside={progress}>
      <ProgressBar done={done} of={visits.length} />
      <ol className="flex flex-col gap-4">
        {visits.map((visit) => (
          <Entry key={visit.code} visit={visit} now={now} />
        ))}
      </ol>
    </Card>
  );
}
