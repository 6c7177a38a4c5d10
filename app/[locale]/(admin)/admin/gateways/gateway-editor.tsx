"use client";

import { DigitsField, SelectField, TextField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { gatewayInput, settingsOf } from "@/lib/providers/inputs";
import type { GatewayList } from "@/lib/providers/manage-gateways";
import type { ProviderCode } from "@/lib/vocabulary/money";
import { Editor } from "../_components/editor";
import { saveGatewayAction } from "./actions";

/** ZarinPal's published ceiling for one payment. */
const USUAL_CEILING_IRR = 1_000_000_000n;

type Props = { provider: ProviderCode; gateway?: GatewayList["items"][number]; merchants?: GatewayList["merchants"] };

export function GatewayEditor({ provider, gateway, merchants = [] }: Props) {
  const { t, f } = useI18n();
  const settings = settingsOf(provider);
  const values = {
    code: gateway?.code,
    provider,
    priority: f.digits(gateway?.priority ?? 1),
    maxAmountIrr: f.amount(gateway?.maxAmountIrr ?? USUAL_CEILING_IRR),
    settings: gateway?.settings ?? Object.fromEntries(settings.map(([name, { fallback }]) => [name, fallback])),
  };
  return (
    <Editor kind={provider} row={gateway} values={values} schema={gatewayInput} action={saveGatewayAction}>
      {merchants.length > 0 && (
        <SelectField name="merchant" label={t("gateways.merchant")}>
          <option value="">{t("common.brand")}</option>
          {merchants.map(({ code, name }) => (
            <option key={code} value={code}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      <div className="grid grid-cols-2 gap-3">
        <DigitsField name="priority" label={t("gateways.priority")} hint={t("gateways.priorityHint")} />
        <DigitsField name="maxAmountIrr" label={t("gateways.ceiling")} />
      </div>
      {gateway && <p className="text-muted text-xs">{t("gateways.sameAccount")}</p>}
      {settings.map(([name, { isSecret, isOptional }]) => (
        <TextField
          key={name}
          name={`settings.${name}`}
          dir="ltr"
          type={isSecret ? "password" : "text"}
          autoComplete={isSecret ? "new-password" : "off"}
          label={t(`gateways.setting.${name}`)}
          hint={isSecret && gateway ? t("gateways.secretKept") : undefined}
          optional={isOptional}
        />
      ))}
    </Editor>
  );
}
