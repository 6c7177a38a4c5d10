"use client";

import { use } from "react";
import type * as z from "zod";
import { ConfirmButton } from "@/components/form/action-button";
import { DigitsField, SelectField, TextArea, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useDistrictsOfCity } from "@/components/form/use-districts";
import { useI18n } from "@/components/hooks/use-i18n";
import { CityOptions } from "@/components/place/city-options";
import type { addressInput } from "@/lib/families/inputs";
import type { AddressChoices } from "@/lib/geography/address-choices";
import { removeAddressAction } from "../household-actions";
import { EditSheet } from "./edit-sheet";
import { HouseholdActions } from "./household-actions";
import { LocationField } from "./location-field";

function DistrictField({ districts }: Pick<AddressChoices, "districts">) {
  const { t, f, locale } = useI18n();
  const choices = useDistrictsOfCity(districts, "district", "");
  if (choices.length === 0) return null;
  return (
    <SelectField name="district" label={t("common.district")}>
      <option value="">{t("household.address.districtUnknown")}</option>
      {choices.map(({ number, name, neighbourhoods }) => (
        <option key={number} value={number}>
          {f.text(name)}
          {locale === "fa" && neighbourhoods.length > 0 && ` (${f.list(neighbourhoods.slice(0, 3))})`}
        </option>
      ))}
    </SelectField>
  );
}

type Props = { places: AddressChoices; address?: z.input<typeof addressInput> & { code: string }; name?: string };

export function AddressSheet({ places: { cities, districts, map }, address, name }: Props) {
  const { t } = useI18n();
  const { saveAddress } = use(HouseholdActions);
  return (
    <EditSheet addLabel={t("household.address.add")} editing={name}>
      {(close) => (
        <Form schema="addressInput" action={saveAddress} defaults={address ?? { city: cities[0]?.slug }} onDone={close}>
          {address && <p className="text-muted text-sm">{t("household.bookingsKeep")}</p>}
          <TextField name="title" label={t("household.address.name")} hint={t("household.address.nameHint")} optional />
          <div className="grid auto-cols-fr grid-flow-col gap-3">
            <SelectField name="city" label={t("common.city")}>
              <CityOptions cities={cities} />
            </SelectField>
            <DistrictField districts={districts} />
          </div>
          <TextArea name="addressLine" label={t("household.address.line")} />
          <DigitsField name="postalCode" label={t("household.address.postalCode")} optional />
          <LocationField map={map} />
          <Submit>{t("common.save")}</Submit>
          {address && (
            <ConfirmButton
              look="danger"
              label={t("common.remove")}
              warning={t("household.bookingsKeep")}
              action={removeAddressAction}
              input={{ code: address.code }}
            />
          )}
        </Form>
      )}
    </EditSheet>
  );
}
