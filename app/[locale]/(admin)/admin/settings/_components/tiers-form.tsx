"use client";

import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { MAX_TIERS, type TiersInput, tiersInput } from "@/lib/booking/inputs";
import { setTiersAction } from "../actions";

/** Without `useFieldArray`, which the bundler would then send with every form, to phones too. */
function TierRows() {
  const { t } = useI18n();
  const { setValue, clearErrors } = useFormContext();
  const rows: unknown[] = useWatch({ name: "tiers" });
  function keep(kept: unknown[]) {
    clearErrors("tiers");
    setValue("tiers", kept);
  }
  return (
    <>
      {rows.map((_, index) => (
        <fieldset
          // biome-ignore lint/suspicious/noArrayIndexKey: its fields are named by their place too
          key={index}
          aria-label={t("settings.tiers.tier", { number: index + 1 })}
          className="grid grid-cols-[1fr_1fr_1fr_auto] items-start gap-2 large-text:grid-cols-1"
        >
          <DigitsField name={`tiers.${index}.from`} label={t("settings.tiers.from")} />
          <DigitsField name={`tiers.${index}.to`} label={t("settings.tiers.to")} />
          <DigitsField name={`tiers.${index}.refundBp`} label={t("settings.tiers.refund")} />
          <Button
            look="quiet"
            className="mt-7"
            aria-label={t("common.remove")}
            disabled={rows.length === 1}
            onClick={() => keep(rows.filter((_, other) => other !== index))}
          >
            <Trash2 />
          </Button>
        </fieldset>
      ))}
      <Button
        look="quiet"
        disabled={rows.length >= MAX_TIERS}
        onClick={() => keep([...rows, { from: "", to: "", refundBp: "" }])}
      >
        <Plus />
        {t("settings.tiers.add")}
      </Button>
    </>
  );
}

export function TiersForm({ tiers, noShowRefundBp, canChange }: TiersInput & { canChange: boolean }) {
  const { t, f } = useI18n();
  const [isSaved, setSaved] = useState(false);
  const isReady = useHydrated();
  const defaults = {
    tiers: tiers.map(({ from, to, refundBp }) => ({
      from: f.digits(from),
      to: f.digits(to ?? ""),
      refundBp: f.digits(refundBp / 100),
    })),
    noShowRefundBp: f.digits(noShowRefundBp / 100),
  };
  return (
    <Form schema={tiersInput} action={setTiersAction} defaults={defaults} onDone={() => setSaved(true)}>
      <fieldset
        disabled={!canChange || !isReady}
        onChange={() => setSaved(false)}
        className="flex min-w-0 flex-col gap-4"
      >
        <TierRows />
        <DigitsField name="noShowRefundBp" label={t("settings.tiers.noShow")} />
      </fieldset>
      {isSaved && (
        <Notice tone="good" role="status">
          {t("settings.tiers.saved")}
        </Notice>
      )}
      {canChange ? <Submit>{t("common.save")}</Submit> : <Notice>{t("settings.superAdminOnly")}</Notice>}
    </Form>
  );
}
