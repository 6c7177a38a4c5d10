"use client";

import { ChoiceField, SwitchField, TextArea } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { categoryInput, optionGroupInput, optionValueInput } from "@/lib/catalog/inputs";
import type { CatalogTree } from "@/lib/catalog/manage";
import { Editor } from "../../_components/editor";
import { saveCategoryAction, saveGroupAction, saveValueAction } from "../actions";

export type Group = CatalogTree["sharedGroups"][number];
type ExtraStep = { value: string; label: string };

export function CategoryEditor({
  category,
  extraSteps,
}: {
  category?: CatalogTree["categories"][number];
  extraSteps: ExtraStep[];
}) {
  const { t } = useI18n();
  const { slug, descriptionFa, descriptionEn, requiredSteps = [] } = category ?? {};
  return (
    <Editor
      kind="category"
      schema={categoryInput}
      action={saveCategoryAction}
      row={category}
      values={{ slug, descriptionFa, descriptionEn, requiredSteps }}
    >
      <TextArea name="descriptionFa" dir="rtl" label={t("manage.catalog.descriptionFa")} />
      <TextArea name="descriptionEn" dir="ltr" label={t("manage.catalog.descriptionEn")} />
      <ChoiceField
        multiple
        name="requiredSteps"
        label={t("manage.catalog.requiredSteps")}
        hint={t("manage.catalog.requiredStepsHint")}
        whenEmpty={t("manage.catalog.noExtraSteps")}
        choices={extraSteps}
      />
    </Editor>
  );
}

export function GroupEditor({ group, category }: { group?: Group; category?: string }) {
  const { t } = useI18n();
  return (
    <Editor
      kind="group"
      schema={optionGroupInput}
      action={saveGroupAction}
      row={group}
      values={{ slug: group?.slug, category, isRequired: group?.isRequired ?? false }}
    >
      <SwitchField name="isRequired" label={t("manage.catalog.isRequired")} />
    </Editor>
  );
}

export function ValueEditor({ value, group }: { value?: Group["values"][number]; group: string }) {
  return (
    <Editor
      kind="value"
      schema={optionValueInput}
      action={saveValueAction}
      row={value}
      values={{ slug: value?.slug, group }}
    />
  );
}
