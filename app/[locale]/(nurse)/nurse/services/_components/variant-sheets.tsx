"use client";

import { Plus } from "lucide-react";
import { useWatch } from "react-hook-form";
import { ChoiceField, SelectField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useOnChange } from "@/components/form/use-on-change";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import type { Category } from "@/lib/catalog/categories";
import { groupsOf, type Option, optionsOf } from "@/lib/catalog/option-lists";
import { DEFAULT_MINUTES, HOURLY_STEP_MINUTES } from "@/lib/money";
import type { MyVariant } from "@/lib/offerings/variants";
import { SHIFT_OPTIONS } from "@/lib/vocabulary/needs";
import { addVariantAction, changeVariantAction } from "../../setup-actions";
import { PricingFields } from "./pricing-fields";

type Catalog = { categories: Category[]; options: Option[]; feeRateBp: number };

/** The first value of each required dimension, so that the form starts out complete. */
function startingOptions(options: Option[], category?: Category) {
  const groups = groupsOf(optionsOf(options, category?.id ?? null));
  const firstOf = (values: Option[]) =>
    (category?.isShortVisits && values.find(({ slug }) => slug === SHIFT_OPTIONS.short)) || values[0];
  return Object.fromEntries(
    groups.map(({ slug, isRequired, values }) => [slug, isRequired ? firstOf(values)?.slug : ""]),
  );
}

function NewVariantFields({ categories, options, feeRateBp }: Catalog) {
  const { t, f } = useI18n();
  const categoryOf = (slug: string) => categories.find((category) => category.slug === slug);
  const category = categoryOf(useWatch({ name: "category" }));
  const chosen = Object.values(useWatch({ name: "options" }));
  const offered = optionsOf(options, category?.id ?? null);
  useOnChange<string>("category", (slug, setValue) => {
    setValue("options", startingOptions(options, categoryOf(slug)));
    if (!categoryOf(slug)?.isShortVisits) return;
    setValue("priceUnit", "per_session");
    setValue("durationMinutes", HOURLY_STEP_MINUTES);
  });
  const labels = offered.filter(({ slug }) => chosen.includes(slug)).map(({ name }) => f.text(name));

  return (
    <>
      <SelectField name="category" label={t("offerings.services.category")}>
        {categories.map(({ slug, name }) => (
          <option key={slug} value={slug}>
            {f.text(name)}
          </option>
        ))}
      </SelectField>
      {groupsOf(offered).map(({ slug, name, isRequired, values }) => (
        <ChoiceField
          key={slug}
          name={`options.${slug}`}
          label={f.text(name)}
          choices={[
            ...(isRequired ? [] : [{ value: "", label: t("offerings.services.unspecified") }]),
            ...values.map((value) => ({ value: value.slug, label: f.text(value.name) })),
          ]}
        />
      ))}
      <PricingFields
        feeRateBp={category?.commissionBp ?? feeRateBp}
        generatedName={f.list(labels) || (category ? f.text(category.name) : "")}
      />
    </>
  );
}

export function AddVariant(catalog: Catalog) {
  const { t } = useI18n();
  const [first] = catalog.categories;
  const defaults = {
    category: first?.slug,
    options: startingOptions(catalog.options, first),
    priceUnit: "per_day",
    durationMinutes: DEFAULT_MINUTES.per_day,
  } as const;
  return (
    <Sheet look="primary" icon={<Plus />} title={t("offerings.services.add")}>
      {(close) => (
        <Form schema="newVariantInput" action={addVariantAction} defaults={defaults} onDone={close}>
          <NewVariantFields {...catalog} />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

export function EditVariant({
  variant,
  generatedName,
  feeRateBp,
}: {
  variant: MyVariant;
  generatedName: string;
  feeRateBp: number;
}) {
  const { t, f } = useI18n();
  const { code, priceUnit, durationMinutes, displayName } = variant;
  return (
    <Sheet label={t("common.edit")} title={f.text(variant.name)}>
      {(close) => (
        <Form
          schema="variantChangeInput"
          action={changeVariantAction}
          defaults={{ code, priceUnit, durationMinutes, displayName, priceIrr: f.amount(variant.priceIrr) }}
          onDone={close}
        >
          <PricingFields feeRateBp={feeRateBp} generatedName={generatedName} />
          <p className="text-muted text-xs">{t("offerings.services.priceNote")}</p>
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
