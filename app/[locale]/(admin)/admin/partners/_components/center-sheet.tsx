"use client";

import { ChoiceField, DigitsField, SwitchField, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { localMobile } from "@/lib/iran";
import type { CenterRecord } from "@/lib/partners/centers";
import { centerInput, ENTITY_TYPES } from "@/lib/partners/inputs";
import { saveCenterAction } from "../actions";

function typedValues({ manager, directorPhone, ...center }: CenterRecord) {
  return {
    ...center,
    legalEntityType: ENTITY_TYPES.find((type) => type === center.legalEntityType),
    commissionRate: String((center.commissionRate ?? 0) / 100),
    technicalDirector: directorPhone && localMobile(directorPhone),
    manager: {
      phone: localMobile(manager.phone),
      firstName: manager.firstName ?? "",
      lastName: manager.lastName ?? "",
    },
  };
}

export function CenterSheet({ center }: { center?: CenterRecord }) {
  const { t, f } = useI18n();
  const defaults = center ? typedValues(center) : { isActive: true, isMerchantOfRecord: false, isSiteLicensee: false };
  return (
    <Sheet title={t(center ? "partners.edit" : "partners.add")}>
      {(close) => (
        <Form schema={centerInput} action={saveCenterAction} defaults={defaults} onDone={close}>
          <TextField name="name" label={t("partners.name")} />
          <ChoiceField
            name="legalEntityType"
            label={t("partners.entity")}
            choices={ENTITY_TYPES.map((value) => ({ value, label: t(`partners.entityType.${value}`) }))}
          />
          <div className="grid grid-cols-2 gap-3">
            <TextField name="mohEstablishmentPermitNo" dir="ltr" label={t("partners.permitNo")} />
            <DigitsField name="commissionRate" inputMode="decimal" label={t("partners.rate")} />
            <TextField name="technicalDirectorLicenseNo" dir="ltr" label={t("partners.directorLicence")} optional />
            <DigitsField
              name="technicalDirector"
              label={t("partners.director")}
              hint={t("partners.directorHint")}
              optional
            />
          </div>
          <TextField name="enamadCode" dir="ltr" label={t("partners.enamad")} optional />
          <TextField
            name="settlementIban"
            dir="ltr"
            label={t("partners.iban")}
            hint={center?.ibanEnding && t("partners.ibanKept", { ending: f.digits(center.ibanEnding) })}
            autoComplete="off"
            optional
          />
          <fieldset className="grid min-w-0 grid-cols-2 gap-3">
            <legend className="mb-1 text-muted text-sm">{t("partners.manager")}</legend>
            <TextField name="manager.firstName" label={t("partners.firstName")} />
            <TextField name="manager.lastName" label={t("partners.lastName")} />
            <DigitsField name="manager.phone" label={t("partners.managerPhone")} autoComplete="off" />
          </fieldset>
          <div>
            <SwitchField name="isActive" label={t("partners.active")} />
            <SwitchField name="isSiteLicensee" label={t("partners.licensee")} />
            <SwitchField name="isMerchantOfRecord" label={t("partners.merchant")} />
            <p className="text-muted text-xs">{t("partners.merchantHelp")}</p>
          </div>
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
