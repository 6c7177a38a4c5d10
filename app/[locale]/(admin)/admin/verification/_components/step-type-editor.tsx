"use client";

import { useWatch } from "react-hook-form";
import { ChoiceField, SwitchField, TextArea, TextField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { stepTypeInput } from "@/lib/verification/inputs";
import type { listStepTypes } from "@/lib/verification/step-types";
import { Editor } from "../../_components/editor";
import { saveStepTypeAction } from "../actions";

type Props = { type?: Awaited<ReturnType<typeof listStepTypes>>[number]; verifiedCount: number };

function GateFields({ verifiedCount }: Props) {
  const { t } = useI18n();
  const choices = (["category", "booking"] as const).map((value) => ({
    value,
    label: t(`manage.steps.gates.${value}`),
  }));
  return (
    <>
      <ChoiceField name="gates" label={t("manage.steps.gates.label")} choices={choices} />
      {useWatch({ name: "gates" }) === "booking" && (
        <Notice tone="waiting">{t("manage.steps.everyoneWarning", { count: verifiedCount })}</Notice>
      )}
      <SwitchField name="hasExpiry" label={t("manage.steps.hasExpiry")} />
    </>
  );
}

export function StepTypeEditor({ type, verifiedCount }: Props) {
  const { t } = useI18n();
  const { code, instructionsFa, instructionsEn, portalUrl, hasExpiry = false, isBuiltIn } = type ?? {};
  const gates = type?.gates === "booking" ? "booking" : "category";
  return (
    <Editor
      kind="stepType"
      schema={stepTypeInput}
      action={saveStepTypeAction}
      row={type}
      canSwitchOff={!isBuiltIn}
      values={{ code, instructionsFa, instructionsEn, portalUrl, hasExpiry, gates }}
    >
      <TextArea
        name="instructionsFa"
        dir="rtl"
        label={t("manage.steps.instructionsFa")}
        hint={t("manage.steps.instructionsHint")}
      />
      <TextArea name="instructionsEn" dir="ltr" label={t("manage.steps.instructionsEn")} />
      <TextField name="portalUrl" dir="ltr" inputMode="url" label={t("manage.steps.portalUrl")} optional />
      {!isBuiltIn && <GateFields verifiedCount={verifiedCount} />}
    </Editor>
  );
}
