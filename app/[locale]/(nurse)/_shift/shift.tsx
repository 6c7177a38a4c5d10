import { Activity, WifiOff } from "lucide-react";
import { DoseRows } from "@/components/care/dose-rows";
import { EntryList } from "@/components/care/entries";
import { LostEntries } from "@/components/care/lost-entries";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { inForce } from "@/lib/care-rules/plan";
import { type Slot, shiftSlots, stateOf } from "@/lib/care-rules/slots";
import { NoteSheet } from "../_door/note-sheet";
import type { Standing } from "../_door/report-status";
import { BeforeThisShift } from "./before-this-shift";
import { DraftSheet } from "./draft-sheet";
import { DueCard } from "./due-card";
import { PlanChanges, WholePlan } from "./plan-cards";
import { ReadingResult } from "./reading-result";
import { ReadingSheet } from "./reading-sheet";
import { recentDanger, type ShiftProps, useGiver, useStaleSince } from "./use-shift";
import { VisitEntries } from "./visit-entries";
import { WoundSheet } from "./wound-sheet";

/** A card that she has just answered stays this long, or a second tap would land on the next medicine. */
const SETTLE_MS = 8000;

function isOnTop({ item, answers, dueAt, opensAt, lateAt }: Slot, { visit, now }: ShiftProps): boolean {
  // It is whoever comes next who is expected to give it.
  if (dueAt >= visit.endsAt && now < dueAt) return false;
  const answer = answers.at(-1);
  if (item.content.kind === "task" && (item.content.times.length === 0 || now >= lateAt)) return false;
  return now >= opensAt && (!answer || (answer.isMine && now.getTime() - answer.writtenAt.getTime() < SETTLE_MS));
}

function EarlierWounds({ visit, record }: ShiftProps) {
  const { t } = useI18n();
  const wounds = record.entries.filter(
    ({ kind, isCorrected, visit: code }) => kind === "wound" && !isCorrected && code !== visit.code,
  );
  if (wounds.length === 0) return null;
  return (
    <Card className="py-1!">
      <Disclosure label={t("shift.wound.recent")}>
        <EntryList entries={wounds} photosOf={record.patient} />
      </Disclosure>
    </Card>
  );
}

/** A visit under way. It is the same with a signal and without. */
export function Shift({ standing, ...props }: ShiftProps & { standing: Standing }) {
  const { t, f } = useI18n();
  const { visit, record, now } = props;
  const giver = useGiver(props);
  const staleSince = useStaleSince(props);
  const slots = shiftSlots(record.plan, record.entries, visit, now);
  const listed = slots.filter((slot) => !isOnTop(slot, props)).map((slot) => ({ slot, state: stateOf(slot, now) }));
  const danger = recentDanger(record, now);

  return (
    <>
      {danger && (
        <Card className="border-danger">
          <ReadingResult {...{ visit, standing, now }} taken={{ ...danger, assessment: danger.details.assessment }}>
            <ReadingSheet
              key={danger.key}
              look="quiet"
              className="text-sm"
              label={t("shift.reading.wrong")}
              correcting={danger}
              standing={standing}
              {...props}
            />
          </ReadingResult>
        </Card>
      )}
      {staleSince && (
        <Notice icon={WifiOff}>
          {t("shift.stale", {
            ago: f.roughly(Math.max(1, Math.floor((now.getTime() - staleSince.getTime()) / 60_000))),
            when: f.dayAndTime(staleSince),
          })}
        </Notice>
      )}
      <LostEntries plan={record.plan} now={now} />
      <PlanChanges {...props} />
      <BeforeThisShift {...props} />
      {slots
        .filter((slot) => isOnTop(slot, props))
        .map((slot) => (
          <DueCard key={`${slot.item.code} ${slot.dueAt.getTime()}`} giver={giver} slot={slot} />
        ))}
      <Card className="has-[>ul:only-child:empty]:hidden">
        <DoseRows slots={listed} known={giver} giver={giver} />
        {inForce(record.plan, "medicine").length === 0 && <p className="text-muted text-sm">{t("shift.noOrders")}</p>}
      </Card>
      <div className="grid grid-cols-2 gap-2 text-sm *:px-1">
        <ReadingSheet icon={<Activity />} standing={standing} {...props} />
        <NoteSheet visit={visit.code} />
        <WoundSheet {...props} />
        <DraftSheet {...props} />
      </div>
      <VisitEntries {...props} />
      <EarlierWounds {...props} />
      <WholePlan {...props} />
    </>
  );
}
