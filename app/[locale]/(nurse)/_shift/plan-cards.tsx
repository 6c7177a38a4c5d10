import { Check, TriangleAlert } from "lucide-react";
import { PlanLine, PlanSummary } from "@/components/care/plan-items";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { isolated } from "@/components/ui/facts";
import { allergiesOf, isDraft } from "@/lib/care-rules/plan";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { useOutbox } from "../_device/outbox";
import type { ShiftProps } from "./use-shift";

export function Allergies({ visit: { record, safety } }: { visit: DoorVisit }) {
  const { t, f } = useI18n();
  const marked =
    record &&
    allergiesOf(record.plan).map((item) => {
      const text = isolated(item.content.text);
      if (isDraft(item)) return t("shift.allergyDraft", { text });
      return item.revision > record.seenRevision ? t("shift.allergyNew", { text }) : text;
    });
  const allergies = marked ? f.list(marked) : safety?.allergies && isolated(safety.allergies);
  if (!allergies) return null;
  return (
    <p className="flex gap-2 rounded-control bg-danger-tint px-3 py-1.5 font-bold text-danger text-sm">
      <TriangleAlert className="mt-0.5" />
      <span className="min-w-0">{t("nurse.visit.allergy", { allergies })}</span>
    </p>
  );
}

/** Stays until she says that she has read it. The first time, that is the whole plan. */
export function PlanChanges({ visit, record: { plan, seenRevision }, now }: ShiftProps) {
  const { t } = useI18n();
  const { record } = useOutbox();
  const changed = plan.items.filter(({ revision }) => revision > seenRevision);
  if (changed.length === 0) return null;
  const isShownByHeir = (code: string) => changed.some(({ replaces }) => replaces === code);
  return (
    <Card title={t(seenRevision > 0 ? "shift.changed" : "shift.firstRead")} className="border-waiting">
      {seenRevision === 0 ? (
        <PlanSummary {...{ plan, now }} />
      ) : (
        changed
          .filter(({ code }) => !isShownByHeir(code))
          .map((item) => (
            <div key={item.code}>
              <h3 className="text-muted text-xs">{t(`plan.section.${item.content.kind}`)}</h3>
              <PlanLine {...{ plan, item, now, seenRevision }} />
            </div>
          ))
      )}
      <ActionButton
        look="outline"
        action={(revision) => record(visit.code, { kind: "plan_seen", revision })}
        input={plan.revision}
      >
        <Check />
        {t("shift.seen")}
      </ActionButton>
    </Card>
  );
}

/** Left out while `PlanChanges` is showing all of it. */
export function WholePlan({
  record: { plan, seenRevision, readAt },
  now,
  isOpen,
  isBesideChanges = true,
}: ShiftProps & { isOpen?: boolean; isBesideChanges?: boolean }) {
  const { t, f } = useI18n();
  if (isBesideChanges && seenRevision === 0 && plan.items.some(({ revision }) => revision > 0)) return null;
  return (
    <Card className="py-1!">
      <Disclosure label={t("plan.title")} open={isOpen}>
        <PlanSummary {...{ plan, now, seenRevision }}>
          <p className="pb-2 text-muted text-xs">{t("plan.asOf", { when: f.dayAndTime(readAt) })}</p>
        </PlanSummary>
      </Disclosure>
    </Card>
  );
}
