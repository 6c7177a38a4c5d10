"use client";

import { useEffect, useRef } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { ChoiceField } from "@/components/form/fields";
import { useI18n } from "@/components/i18n";
import { Card } from "@/components/ui/card";
import type { PatientSummary } from "@/lib/families/patients";
import type { Places } from "@/lib/geography/places";
import { AddAddress } from "../../../_components/add-address";
import { AddPatient } from "../../../_components/add-patient";

type Props = {
  patients: PatientSummary[];
  addresses: { code: string; title: string; isCovered: boolean }[];
  places: Places;
};

/** Selects the first choice to begin with, and afterwards any that the family has just added. */
function useNewestChoice(name: string, codes: string[]) {
  const { setValue } = useFormContext();
  const seen = useRef<string[]>([]);
  useEffect(() => {
    const added = codes.find((code) => !seen.current.includes(code));
    seen.current = codes;
    if (added) setValue(name, added, { shouldValidate: true });
  });
}

export function WhoAndWhere({ patients, addresses, places }: Props) {
  const { t, f } = useI18n();
  const { setValue } = useFormContext();
  useNewestChoice(
    "patient",
    patients.map(({ code }) => code),
  );
  useNewestChoice(
    "address",
    addresses.flatMap(({ code, isCovered }) => (isCovered ? [code] : [])),
  );

  const patientCode = useWatch({ name: "patient" });
  const patientGender = patients.find(({ code }) => code === patientCode)?.gender;
  useEffect(() => {
    if (patientGender) setValue("requiredGender", patientGender, { shouldValidate: true });
  }, [patientGender, setValue]);

  return (
    <>
      <Card>
        <ChoiceField
          name="patient"
          label={t("family.request.who")}
          whenEmpty={t("family.patient.empty")}
          choices={patients.map(({ code, displayName, ageMonths }) => ({
            value: code,
            label: f.list([displayName, f.age(ageMonths)]),
          }))}
        >
          <AddPatient />
        </ChoiceField>
        <ChoiceField
          name="requiredGender"
          label={t("common.nurseGender")}
          choices={(["female", "male", "any"] as const).map((value) => ({ value, label: t(`common.gender.${value}`) }))}
        />
      </Card>
      <Card>
        <ChoiceField
          name="address"
          label={t("family.request.where")}
          whenEmpty={t("family.address.empty")}
          choices={addresses.map(({ code, title, isCovered }) => ({
            value: code,
            label: isCovered ? title : `${title} (${t("family.request.outsideArea")})`,
            disabled: !isCovered,
          }))}
        >
          <AddAddress {...places} />
        </ChoiceField>
      </Card>
    </>
  );
}
