import { Check } from "lucide-react";
import { DoseSheet, type Giver, isOrder, SkipSheet, send, Warnings, warningsFor } from "@/components/care/dose-sheet";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Slot } from "@/lib/care-rules/slots";
import { doseInWords } from "@/lib/care-rules/words";

/** One tap records it, unless there is something to read first. */
export function DueCard({ giver, slot }: { giver: Giver; slot: Slot }) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const { item, answers } = slot;
  const isLate = giver.now >= slot.lateAt;
  const warnings = answers.length > 0 ? [] : warningsFor(giver, slot);
  const [yes, no] = isOrder(item) ? [t("care.dose.gave"), t("care.notGiven")] : [t("care.dose.did"), t("care.notDone")];
  const answer = answers.at(-1);
  const caution = slot.mayBeLost && t("care.dose.lostHelp");
  const standing = slot.mayBeLost ? "lostAt" : isLate ? "overdue" : "now";

  return (
    <Card className="gap-1! border-primary">
      <Badge tone="waiting">{t(`care.dose.${standing}`, { time: f.time(slot.dueAt) })}</Badge>
      <h2 className="font-bold text-lg">
        <bdi>{slot.label}</bdi>
      </h2>
      {isOrder(item) && <p className="text-muted text-sm">{doseInWords(item.content, i18n)}</p>}
      <Warnings warnings={warnings} />
      {caution && <Notice tone="waiting">{caution}</Notice>}
      {answer ? (
        <p
          role="status"
          className="mt-2 flex min-h-12 items-center justify-center gap-2 rounded-control bg-tint font-bold text-primary"
        >
          <Check />
          {answer.details.skipped
            ? no
            : t(isOrder(item) ? "care.dose.givenAt" : "care.dose.doneAt", { time: f.time(answer.writtenAt) })}
        </p>
      ) : (
        <div className="mt-2 grid grid-cols-[2fr_1fr] items-end gap-2">
          {warnings.length > 0 || caution || (isLate && isOrder(item)) ? (
            <DoseSheet
              look={warnings.length > 0 ? "danger" : "primary"}
              label={yes}
              giver={giver}
              dose={slot}
              caution={caution}
            />
          ) : (
            <ActionButton action={() => send(giver, slot)} input={null}>
              <Check />
              {yes}
            </ActionButton>
          )}
          <SkipSheet className="px-1!" label={no} giver={giver} dose={slot} />
        </div>
      )}
    </Card>
  );
}
