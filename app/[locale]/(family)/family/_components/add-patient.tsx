"use client";

import { Plus } from "lucide-react";
import { DigitsField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { GenderField, NameFields } from "@/components/form/person-fields";
import { useI18n } from "@/components/i18n";
import { Sheet } from "@/components/ui/sheet";
import { patientInput } from "@/lib/families/inputs";
import { addPatientAction } from "../actions";

export function AddPatient() {
  const { t } = useI18n();
  return (
    <Sheet look="quiet" className="self-start text-sm" title={t("family.patient.add")} icon={<Plus />}>
      {(close) => (
        <Form schema={patientInput} action={addPatientAction} onDone={close}>
          <NameFields />
          <GenderField />
          <DigitsField
            name="birthDate"
            label={t("common.birthDate")}
            hint={t("family.patient.birthDateHint")}
            inputMode="decimal"
          />
          <TextField
            name="displayName"
            label={t("family.patient.displayName")}
            hint={t("family.patient.displayNameHint")}
            optional
          />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
