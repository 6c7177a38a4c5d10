import { DoseRows } from "@/components/care/dose-rows";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { shiftSlots, stateOf } from "@/lib/care-rules/slots";
import { type ShiftProps, useGiver } from "./use-shift";

/** The doses and tasks that had come due by `until`, and have no answer. */
const unansweredBy = (until: Date, { visit, record, now }: ShiftProps) =>
  shiftSlots(record.plan, record.entries, visit, until)
    .filter(({ answers, opensAt }) => answers.length === 0 && opensAt <= until)
    .map((slot) => ({ slot, state: stateOf(slot, now) }));

/** As she checks out. */
export function Unanswered(props: ShiftProps) {
  const { t, f } = useI18n();
  const giver = useGiver(props);
  const { visit, record, now } = props;
  const slots = unansweredBy(now, props);
  const left = shiftSlots(record.plan, record.entries, visit, now).filter(
    ({ item, answers, opensAt }) => item.content.kind === "medicine" && answers.length === 0 && opensAt > now,
  );
  return (
    <>
      {slots.length > 0 && <Notice tone="waiting">{t("shift.out.unanswered")}</Notice>}
      <DoseRows slots={slots} known={giver} giver={giver} withAsNeeded={false} />
      {left.length > 0 && (
        <Notice>
          {t("shift.out.left", { doses: f.list(left.map(({ label, dueAt }) => `${label} (${f.time(dueAt)})`)) })}
        </Notice>
      )}
    </>
  );
}

const ANSWER_MS = 12 * 60 * 60_000;

/** After she has left, for as long as the server takes what she did there. */
export function Forgotten(props: ShiftProps) {
  const { t } = useI18n();
  const giver = useGiver(props);
  const { visit, now } = props;
  const slots =
    visit.checkOutAt && now.getTime() - visit.endsAt.getTime() < ANSWER_MS ? unansweredBy(visit.checkOutAt, props) : [];
  if (slots.length === 0) return null;
  return (
    <Card title={t("shift.forgotten")}>
      <DoseRows slots={slots} known={giver} giver={giver} withAsNeeded={false} />
    </Card>
  );
}
