import { Bandage } from "lucide-react";
import { useWatch } from "react-hook-form";
import { ChoiceField, TextArea, TextField } from "@/components/form/fields";
import { FileField } from "@/components/form/file-field";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { Suggestions } from "@/components/ui/suggestions";
import { inForce } from "@/lib/care-rules/plan";
import { PRESSURE_STAGES, WOUND_TYPES } from "@/lib/vocabulary/care";
import { useOutbox } from "../_device/outbox";
import type { ShiftProps } from "./use-shift";

function StageField() {
  const { t } = useI18n();
  if (useWatch({ name: "type" }) !== "pressure") return null;
  const choices = PRESSURE_STAGES.map((value) => ({ value, label: t(`care.stage.${value}`) }));
  return (
    <ChoiceField name="stage" label={t("shift.wound.stage")} hint={t("shift.wound.stageHint")} choices={choices} />
  );
}

export function WoundSheet({ visit, record: { plan, entries } }: ShiftProps) {
  const { t } = useI18n();
  const { record } = useOutbox();
  const sites = new Set(entries.flatMap(({ kind, details }) => (kind === "wound" && details.label) || []));
  return (
    <Sheet title={t("shift.wound.title")} icon={<Bandage />}>
      {(close) => (
        <Form schema="woundForm" action={(wound) => record(visit.code, { kind: "wound", ...wound })} onDone={close}>
          <TextField name="site" label={t("shift.wound.site")} list="wound-sites" autoComplete="off" />
          <Suggestions id="wound-sites" texts={[...sites]} />
          <ChoiceField
            name="type"
            label={t("shift.wound.type")}
            choices={WOUND_TYPES.map((value) => ({ value, label: t(`care.wound.${value}`) }))}
          />
          <StageField />
          <TextArea name="notes" label={t("shift.wound.notes")} optional />
          {inForce(plan, "photo_consent").length > 0 ? (
            <FileField name="photo" purpose="wound" label={t("shift.wound.photo")} hint={t("shift.wound.photoHint")} />
          ) : (
            <p className="text-muted text-sm">{t("shift.wound.noConsent")}</p>
          )}
          <Submit>{t("shift.wound.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
