"use client";

import { TextArea } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { cityInput, districtInput, provinceInput } from "@/lib/geography/inputs";
import { Editor, type Named } from "../../_components/editor";
import { saveCityAction, saveDistrictAction, saveProvinceAction } from "../actions";

export function ProvinceEditor({ row }: { row?: Named & { slug: string } }) {
  return (
    <Editor kind="province" schema={provinceInput} action={saveProvinceAction} row={row} values={{ slug: row?.slug }} />
  );
}

export function CityEditor({ row, province }: { row?: Named & { slug: string }; province: string }) {
  return (
    <Editor kind="city" schema={cityInput} action={saveCityAction} row={row} values={{ slug: row?.slug, province }} />
  );
}

export function DistrictEditor({
  row,
  city,
}: {
  row?: Named & { number: number; neighbourhoodsFa: string[] };
  city: string;
}) {
  const { t } = useI18n();
  return (
    <Editor
      kind="district"
      schema={districtInput}
      action={saveDistrictAction}
      row={row}
      values={{ number: row?.number, city, neighbourhoods: row?.neighbourhoodsFa.join("، ") }}
    >
      <TextArea
        name="neighbourhoods"
        dir="rtl"
        rows={3}
        label={t("manage.geography.neighbourhoods")}
        hint={t("manage.geography.neighbourhoodsHint")}
        optional
      />
    </Editor>
  );
}
