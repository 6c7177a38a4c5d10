"use client";

import { useEffect, useRef } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { ChoiceField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Patient } from "@/lib/families/patients";
import type { AddressChoices } from "@/lib/geography/address-choices";
import { AddressSheet } from "../../../_components/address-sheet";
import { PatientSheet } from "../../../_components/patient-sheet";

type Props = {
  patients: Pick<Patient, "code" | "displayName" | "ageMonths" | "gender">[];
  addresses: { code: string; title: string; isCovered: boolean }[];
  places: AddressChoices;
  nurseGender: Patient["gender"] | null;
};

/** Selects the first choice unless the form came filled in, and afterwards any that the family has just added. */
function useNewestChoice(name: string, codes: string[], isPrefilled: boolean) {
  const { setValue } = useFormContext();
  const seen = useRef(isPrefilled ? codes : []);
  useEffect(() => {
    const added = codes.find((code) => !seen.current.includes(code));
    seen.current = codes;
    if (added) setValue(name, added, { shouldValidate: true });
  });
}

/** The nurse's gender follows the patient's whenever another patient is chosen. A form that came filled in keeps its own. */
function useGenderOfPatient(patients: Props["patients"]) {
  const { setValue } = useFormContext();
  const code = useWatch({ name: "patient" });
  const lastCode = useRef(code);
  const gender = patients.find((patient) => patient.code === code)?.gender;
  useEffect(() => {
    if (gender && code !== lastCode.current) setValue("requiredGender", gender, { shouldValidate: true });
    lastCode.current = code;
  }, [code, gender, setValue]);
}

export function WhoAndWhere({
  patients,
  addresses,
  places,
  nurseGender,
  isPrefilled,
}: Props & { isPrefilled: boolean }) {
  const { t, f } = useI18n();
  useNewestChoice(
    "patient",
    patients.map(({ code }) => code),
    isPrefilled,
  );
  useNewestChoice(
    "address",
    addresses.flatMap(({ code, isCovered }) => (isCovered ? [code] : [])),
    isPrefilled,
  );
  useGenderOfPatient(patients);
  const required = useWatch({ name: "requiredGender" });

  return (
    <>
      <Card>
        <ChoiceField
          name="patient"
          label={t("request.who")}
          whenEmpty={t("household.patient.empty")}
          choices={patients.map(({ code, displayName, ageMonths }) => ({
            value: code,
            label: f.list([displayName, f.age(ageMonths)]),
          }))}
        >
          <PatientSheet />
        </ChoiceField>
        <ChoiceField
          name="requiredGender"
          label={t("common.nurseGender")}
          choices={(["female", "male", "any"] as const).map((value) => ({ value, label: t(`common.gender.${value}`) }))}
        />
        {nurseGender && required && required !== "any" && required !== nurseGender && (
          <Notice tone="waiting">{t("request.otherGender", { gender: t(`common.gender.${nurseGender}`) })}</Notice>
        )}
      </Card>
      <Card>
        <ChoiceField
          name="address"
          label={t("request.where")}
          whenEmpty={t("household.address.empty")}
          choices={addresses.map(({ code, title, isCovered }) => ({
            value: code,
            label: isCovered ? title : `${title} (${t("request.outsideArea")})`,
            disabled: !isCovered,
          }))}
        >
          <AddressSheet places={places} />
        </ChoiceField>
      </Card>
    </>
  );
}
