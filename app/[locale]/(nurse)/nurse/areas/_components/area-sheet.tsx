"use client";

import { Plus } from "lucide-react";
import { ChoiceField, SelectField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useDistrictsOfCity } from "@/components/form/use-districts";
import { useI18n } from "@/components/hooks/use-i18n";
import { CityOptions } from "@/components/place/city-options";
import { Sheet } from "@/components/ui/sheet";
import type { Places } from "@/lib/geography/places";
import type { ServiceArea } from "@/lib/offerings/areas";
import { setAreaAction } from "../../setup-actions";

function DistrictsField({ districts }: Pick<Places, "districts">) {
  const { t, f } = useI18n();
  const choices = useDistrictsOfCity(districts, "districts", []).map(({ number, name }) => ({
    value: String(number),
    label: f.text(name),
  }));
  return (
    choices.length > 0 && (
      <ChoiceField
        multiple
        name="districts"
        label={t("offerings.areas.districts")}
        hint={t("offerings.areas.districtsHint")}
        choices={choices}
      />
    )
  );
}

/** Adds a city, or changes the districts of `area`. */
export function AreaSheet({ cities, districts, area }: Places & { area?: ServiceArea }) {
  const { t, f } = useI18n();
  const button = area
    ? { label: t("common.edit"), title: f.text(area.name) }
    : ({ look: "primary", icon: <Plus />, title: t("offerings.areas.add") } as const);
  const defaults = {
    city: area?.city ?? cities[0]?.slug,
    districts: area?.districts.map(({ number }) => String(number)) ?? [],
  };
  return (
    <Sheet {...button}>
      {(close) => (
        <Form schema="areaInput" action={setAreaAction} defaults={defaults} onDone={close}>
          {!area && (
            <SelectField name="city" label={t("common.city")}>
              <CityOptions cities={cities} />
            </SelectField>
          )}
          <DistrictsField districts={districts} />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
