"use client";

import { use } from "react";
import { removePatientAction } from "@/app/[locale]/_privacy/actions";
import { ConfirmButton } from "@/components/form/action-button";
import { ConsentField } from "@/components/form/consent-fields";
import { DigitsField, TextArea, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { GenderField, NameFields } from "@/components/form/person-fields";
import { useI18n } from "@/components/hooks/use-i18n";
import type { Patient } from "@/lib/families/patients";
import { typedJalaliDate } from "@/lib/iran";
import { DAYS_TO_RECONSIDER } from "@/lib/vocabulary/privacy";
import { EditSheet } from "./edit-sheet";
import { HouseholdActions } from "./household-actions";

export function PatientSheet({ patient }: { patient?: Patient }) {
  const { t, f } = useI18n();
  const { savePatient } = use(HouseholdActions);
  const birthOf = ({ isBirthDateApproximate, ageMonths, birthDate }: Patient) =>
    f.digits(isBirthDateApproximate ? Math.floor(ageMonths / 12) : typedJalaliDate(birthDate));
  const defaults = patient && { ...patient, birthDate: birthOf(patient) };
  return (
    <EditSheet addLabel={t("household.patient.add")} editing={patient?.displayName}>
      {(close) => (
        <Form schema="patientInput" action={savePatient} defaults={defaults} onDone={close}>
          {patient && <p className="text-muted text-sm">{t("household.bookingsKeep")}</p>}
          <NameFields />
          <GenderField />
          <DigitsField
            name="birthDate"
            label={t("household.patient.age")}
            hint={t("household.patient.birthDateHint")}
            inputMode="decimal"
          />
          <TextField
            name="displayName"
            label={t("household.patient.displayName")}
            hint={t("household.patient.displayNameHint")}
            optional
          />
          <TextArea
            name="initialMedicalNotes"
            label={t("household.patient.baseline")}
            hint={t("household.patient.baselineHint")}
            optional
          />
          {!patient && <ConsentField />}
          <Submit>{t("common.save")}</Submit>
          {patient && (
            <ConfirmButton
              look="danger"
              label={t("common.remove")}
              warning={t("consent.removing", { days: DAYS_TO_RECONSIDER })}
              action={removePatientAction}
              input={{ code: patient.code }}
            />
          )}
        </Form>
      )}
    </EditSheet>
  );
}
