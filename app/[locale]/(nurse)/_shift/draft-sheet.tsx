import { ListPlus } from "lucide-react";
import { useState } from "react";
import type * as z from "zod";
import { PlanItemForm } from "@/components/care/plan-item-form";
import { Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { ChipInput, Chips } from "@/components/ui/chip";
import { Sheet } from "@/components/ui/sheet";
import type { draftContent } from "@/lib/care-plan/inputs";
import { useOutbox } from "../_device/outbox";
import type { ShiftProps } from "./use-shift";

const KINDS = ["medicine", "allergy", "condition", "task", "limits"] as const;

export function DraftSheet({ visit, record: { plan }, now }: ShiftProps) {
  const { t } = useI18n();
  const { record } = useOutbox();
  const [kind, setKind] = useState<(typeof KINDS)[number]>("medicine");
  return (
    <Sheet title={t("shift.draft.title")} icon={<ListPlus />}>
      {(close) => (
        <div className="flex flex-col gap-3">
          <fieldset aria-label={t("shift.draft.what")}>
            <Chips>
              {KINDS.map((each) => (
                <ChipInput key={each} name="drafted" checked={each === kind} onChange={() => setKind(each)}>
                  {t(`plan.section.${each}`)}
                </ChipInput>
              ))}
            </Chips>
          </fieldset>
          <PlanItemForm
            key={kind}
            {...{ plan, now, kind }}
            send={(content) =>
              record(visit.code, { kind: "plan_draft", content: content as z.input<typeof draftContent> })
            }
            onDone={close}
          >
            <p className="text-muted text-sm">{t("shift.draft.help")}</p>
            <Submit>{t("shift.draft.save")}</Submit>
          </PlanItemForm>
        </div>
      )}
    </Sheet>
  );
}
