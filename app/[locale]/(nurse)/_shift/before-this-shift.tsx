import { millisecondsInDay } from "date-fns/constants";
import { DoseRows } from "@/components/care/dose-rows";
import { authorOf, EntryList } from "@/components/care/entries";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { UserText } from "@/components/ui/facts";
import { isScored } from "@/lib/care-rules/plan";
import { doseSlots, stateOf } from "@/lib/care-rules/slots";
import type { ShiftProps } from "./use-shift";

/** The last handover, and what it may have left out: the last day's doses, and any reading that stood out. */
export function BeforeThisShift({ visit, record: { plan, entries }, now }: ShiftProps) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const others = entries.filter(({ isCorrected, visit: code }) => !isCorrected && code !== visit.code);
  const handover = others.find(({ kind }) => kind === "handover");
  const lastByNurse = others.find(({ isByFamily }) => !isByFamily);
  const isHandoverOld = lastByNurse && lastByNurse.visit !== handover?.visit;

  const dayBefore = { startsAt: new Date(visit.startsAt.getTime() - millisecondsInDay), endsAt: visit.startsAt };
  const readings = others.filter(isScored).filter(({ writtenAt }) => writtenAt >= dayBefore.startsAt);
  const concern = readings.find(({ details }) => details.assessment.band !== "ordinary");
  const doses = doseSlots(plan, entries, dayBefore).map((slot) => ({
    slot,
    state: stateOf(slot, now),
    hasNurse: false,
  }));
  const notGiven = doses.filter(({ state }) => state === "unrecorded" || state === "skipped").length;
  if (!handover && !lastByNurse && doses.length === 0) return null;

  return (
    <Card className="gap-1! pb-2!">
      {isHandoverOld && <p className="font-bold text-sm text-waiting">{t("shift.noHandover")}</p>}
      {handover?.notes && (
        <div className="pb-2">
          <h2 className="text-muted text-xs">
            {f.list([t("shift.lastHandover"), authorOf(handover, i18n), f.dayAndTime(handover.writtenAt)])}
          </h2>
          <UserText className="text-sm">{handover.notes}</UserText>
        </div>
      )}
      {concern && <EntryList entries={[concern]} />}
      {doses.length + readings.length > 0 && (
        <Disclosure label={t("shift.dayBefore", { notGiven })}>
          <DoseRows slots={doses} known={{ plan, entries, now }} withAsNeeded={false} />
          {readings[0] && readings[0] !== concern && <EntryList entries={readings.slice(0, 1)} />}
        </Disclosure>
      )}
    </Card>
  );
}
