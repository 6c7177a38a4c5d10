"use client";

import { LocateFixed, Plus } from "lucide-react";
import { useState, useTransition } from "react";
import { useFormContext } from "react-hook-form";
import { CityOptions } from "@/components/city-options";
import { DigitsField, SelectField, TextArea, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useDistrictsOfCity } from "@/components/form/use-districts";
import { useI18n } from "@/components/i18n";
import { locate } from "@/components/locate";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import { addressInput } from "@/lib/families/inputs";
import type { Places } from "@/lib/geography/places";
import { addAddressAction } from "../actions";

/** A vaguer point than this would fail every check-in, which is worse than having none. */
const USABLE_ACCURACY_METERS = 150;

function DistrictField({ districts }: Pick<Places, "districts">) {
  const { t, f, locale } = useI18n();
  const choices = useDistrictsOfCity(districts, "district", "");
  if (choices.length === 0) return null;
  return (
    <SelectField name="district" label={t("common.district")}>
      <option value="">{t("family.address.districtUnknown")}</option>
      {choices.map(({ number, name, neighbourhoods }) => (
        <option key={number} value={number}>
          {f.text(name)}
          {locale === "fa" && neighbourhoods.length > 0 && ` (${f.list(neighbourhoods.slice(0, 3))})`}
        </option>
      ))}
    </SelectField>
  );
}

function LocationField() {
  const { t } = useI18n();
  const { setValue } = useFormContext();
  const [busy, startTransition] = useTransition();
  const [outcome, setOutcome] = useState<"located" | "notLocated" | null>(null);

  async function fill() {
    const fix = await locate(20);
    const isUsable = fix && fix.accuracyMeters <= USABLE_ACCURACY_METERS;
    setValue("location", isUsable ? { lat: fix.lat, lng: fix.lng } : null);
    setOutcome(isUsable ? "located" : "notLocated");
  }

  return (
    <div className="flex flex-col gap-1">
      <Button look="outline" busy={busy} onClick={() => startTransition(fill)}>
        <LocateFixed />
        {t("family.address.locate")}
      </Button>
      {outcome ? (
        <Notice role="status" tone={outcome === "located" ? "good" : "waiting"}>
          {t(`family.address.${outcome}`)}
        </Notice>
      ) : (
        <p className="text-muted text-xs">{t("family.address.locateHelp")}</p>
      )}
    </div>
  );
}

export function AddAddress({ cities, districts }: Places) {
  const { t } = useI18n();
  return (
    <Sheet look="quiet" className="self-start text-sm" title={t("family.address.add")} icon={<Plus />}>
      {(close) => (
        <Form schema={addressInput} action={addAddressAction} defaults={{ city: cities[0]?.slug }} onDone={close}>
          <TextField name="title" label={t("family.address.name")} hint={t("family.address.nameHint")} />
          <div className="grid auto-cols-fr grid-flow-col gap-3">
            <SelectField name="city" label={t("common.city")}>
              <CityOptions cities={cities} />
            </SelectField>
            <DistrictField districts={districts} />
          </div>
          <TextArea name="addressLine" label={t("family.address.line")} />
          <DigitsField name="postalCode" label={t("family.address.postalCode")} optional />
          <LocationField />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
