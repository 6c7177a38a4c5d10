"use client";

import { ChoiceField, SelectField, TextArea, TextField } from "@/components/form/fields";
import { FileField } from "@/components/form/file-field";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import type { MyNurseProfile } from "@/lib/identity/my-nurse-profile";
import { EDUCATION_LEVELS, MAX_YEARS_OF_EXPERIENCE } from "@/lib/vocabulary/people";
import { saveProfileAction } from "../../setup-actions";

const YEARS = Array.from({ length: MAX_YEARS_OF_EXPERIENCE + 1 }, (_, years) => years);

export function ProfileForm({ profile }: { profile: MyNurseProfile }) {
  const { t, f } = useI18n();
  const defaults = {
    educationLevel: profile.educationLevel ?? undefined,
    yearsOfExperience: profile.yearsOfExperience,
    bio: profile.bio ?? undefined,
    specializations: f.list(profile.specializations) || undefined,
  };
  return (
    <Form schema="nurseProfileInput" action={saveProfileAction} defaults={defaults}>
      <FileField
        name="photo"
        purpose="photo"
        currentUrl={profile.avatarUrl}
        label={t("onboarding.profile.photo")}
        hint={t("onboarding.profile.photoHint")}
      />
      <ChoiceField
        name="educationLevel"
        label={t("onboarding.profile.education")}
        choices={EDUCATION_LEVELS.map((value) => ({ value, label: t(`common.education.${value}`) }))}
      />
      <SelectField name="yearsOfExperience" label={t("onboarding.profile.experience")} asNumber>
        {YEARS.map((years) => (
          <option key={years} value={years}>
            {t("onboarding.profile.years", { years })}
          </option>
        ))}
      </SelectField>
      <TextArea name="bio" rows={4} label={t("onboarding.profile.bio")} hint={t("onboarding.profile.bioHint")} />
      <TextField
        name="specializations"
        label={t("onboarding.profile.specializations")}
        hint={t("onboarding.profile.specializationsHint")}
        optional
      />
      <Submit>{t("common.save")}</Submit>
    </Form>
  );
}
