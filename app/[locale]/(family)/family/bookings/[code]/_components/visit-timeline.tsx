import { clsx } from "clsx";
import { Check, Clock, MapPinCheck, X } from "lucide-react";
import type { ReactNode } from "react";
import { ChangeLink } from "@/app/[locale]/_changes/change-link";
import { EntryBody } from "@/components/care/entries";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge, TONES } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Attendance, VISIT_TONES, VisitBadge } from "@/components/visit/attendance";
import type { CancellableVisit } from "@/lib/refunds/cancel-visits";
import type { FamilyBooking } from "@/lib/visits/family-visits";
import { confirmVisitAction } from "../../../actions";
import { DisputeSheet } from "./dispute-sheet";
import { awaitsWord } from "./questions";

type Visit = FamilyBooking["visits"][number];

const ICONS = {
  completed: Check,
  scheduled: Clock,
  in_progress: Clock,
  overdue: X,
  missed: X,
  nobody_home: X,
  cancelled: X,
};

/** `isQuiet` asks the family nothing. */
type Moment = { now: Date; nextToCancel?: CancellableVisit; isQuiet: boolean };

function Entry({ visit, now, nextToCancel, isQuiet }: Moment & { visit: Visit }) {
  const { t, f } = useI18n();
  const { state, disputeWindowEndsAt } = visit;
  const Icon = ICONS[state];
  const isOpenToWord = !visit.dispute && (isQuiet || !awaitsWord(visit));
  return (
    <li className="flex gap-3">
      <span
        className={clsx(
          "grid size-7 shrink-0 place-items-center rounded-full",
          state === "completed" ? "bg-primary text-on-primary" : TONES[VISIT_TONES[state]],
        )}
      >
        <Icon className="size-4" />
      </span>
      <div className="flex min-w-0 flex-1 flex-col">
        <div className="flex flex-wrap items-center justify-between gap-x-2">
          <h3 className="font-bold">{f.day(visit.startsAt)}</h3>
          {visit.isPresenceProven && !visit.isUnderReview ? (
            <Badge tone="good" icon={MapPinCheck}>
              {t("family.booking.presenceProven")}
            </Badge>
          ) : visit.isLate || visit.expectedAt ? (
            <Badge tone="danger">{t("common.late")}</Badge>
          ) : (
            <VisitBadge state={state} />
          )}
        </div>
        {visit.checkInAt ? <Attendance {...visit} /> : <p className="text-muted text-sm">{f.hours(visit)}</p>}
        {visit.extraUntil && (
          <p className="text-muted text-xs">{t("changes.until", { time: f.time(visit.extraUntil) })}</p>
        )}
        {visit.coverDueAt && <p className="text-muted text-xs">{t("changes.cover.by", { nurse: visit.nurse.name })}</p>}
        {visit.notes.map((note) => (
          <div key={note.key} className="my-1 rounded-control bg-page p-2.5">
            <EntryBody entry={note} />
          </div>
        ))}
        {visit.isUnderReview && <p className="text-waiting text-xs">{t("family.booking.underReview")}</p>}
        {(state === "overdue" || state === "missed" || state === "nobody_home") && !visit.isUnderReview && (
          <p className="text-muted text-xs">{t(`family.booking.explain.${state}`)}</p>
        )}
        {nextToCancel?.code === visit.code && (
          <p className="text-muted text-xs">
            {t("family.booking.cancelNow", { amount: f.toman(nextToCancel.refundIrr) })}
          </p>
        )}
        {visit.isConfirmed && <p className="font-semibold text-primary text-xs">{t("family.booking.confirmed")}</p>}
        {state === "completed" &&
          isOpenToWord &&
          !isQuiet &&
          !visit.isConfirmed &&
          !visit.isPresenceDenied &&
          !visit.hadIncident && (
            <ActionButton
              look="outline"
              className="mt-2 text-sm"
              action={confirmVisitAction}
              input={{ code: visit.code }}
            >
              {t("family.booking.confirm")}
            </ActionButton>
          )}
        {disputeWindowEndsAt && now < disputeWindowEndsAt && isOpenToWord && (
          <DisputeSheet visit={visit.code} until={disputeWindowEndsAt} />
        )}
        {(state === "scheduled" || state === "in_progress") && !visit.isExtraTime && (
          <ChangeLink side="family" visit={visit.code} className="-ms-2 self-start px-2! text-xs" />
        )}
        {state === "in_progress" && isOpenToWord && !visit.isExtraTime && <DisputeSheet visit={visit.code} />}
      </div>
    </li>
  );
}

const SHORT_BOOKING = 6;
const AROUND_NOW = 3;

/** A long booking shows the visits around today, and back as far as any that awaits the family's word. */
function inView(visits: Visit[], now: Date): [from: number, until: number] {
  if (visits.length <= SHORT_BOOKING) return [0, visits.length];
  const begun = visits.filter(({ startsAt }) => startsAt <= now).length;
  const waiting = visits.flatMap(({ awaitsFamily }, index) => (awaitsFamily ? [index] : []));
  return [Math.max(0, Math.min(begun - AROUND_NOW, ...waiting)), begun + AROUND_NOW];
}

export function VisitTimeline({ visits, children, ...moment }: Moment & { visits: Visit[]; children: ReactNode }) {
  const { t, f } = useI18n();
  const [from, until] = inView(visits, moment.now);
  const [earlier, later] = [visits.slice(0, from), visits.slice(until)];
  const last = later.at(-1);
  const list = (some: Visit[]) => (
    <ol className="flex flex-col gap-4">
      {some.map((visit) => (
        <Entry key={visit.code} visit={visit} {...moment} />
      ))}
    </ol>
  );
  const done = visits.filter(({ state }) => state === "completed").length;
  const progress = (
    <span className="text-muted text-sm">{t("family.booking.progress", { done, count: visits.length })}</span>
  );
  return (
    <Card title={t("family.booking.visits")} aside={progress}>
      <ProgressBar done={done} of={visits.length} />
      {earlier.length > 0 && (
        <Disclosure label={t("family.booking.earlierVisits", { count: earlier.length })}>{list(earlier)}</Disclosure>
      )}
      {list(visits.slice(from, until))}
      {last && (
        <Disclosure label={t("common.moreVisits", { count: later.length, day: f.day(last.startsAt) })}>
          {list(later)}
        </Disclosure>
      )}
      {children}
    </Card>
  );
}
