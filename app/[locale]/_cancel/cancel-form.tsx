"use client";

import { useEffect } from "react";
import { useController, useFormContext } from "react-hook-form";
import { FieldNote, TextArea, useFieldError } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { ActionBar } from "@/components/shell/screen";
import { Button } from "@/components/ui/button";
import { Card, Rows } from "@/components/ui/card";
import { Fact, Facts, isolated } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { sumOf } from "@/lib/money";
import type { CancellableVisit } from "@/lib/refunds/cancel-visits";
import { cancelVisitsAction } from "./actions";

/** `payer` is who gets the refund, if that is not the reader. */
type Props = { payer?: string; code: string; audience: "family" | "nurse" | "staff"; visits: CancellableVisit[] };

function Choices({ audience, visits, payer }: Props) {
  const { t, f } = useI18n();
  const { setValue } = useFormContext();
  const { ref, value: ticked, onChange } = useController<{ visits: string[] }, "visits">({ name: "visits" }).field;
  const disabled = !useHydrated();
  // A visit that has since begun or been cancelled drops out of the list, and so out of the choice.
  const chosen = visits.filter(({ code }) => ticked.includes(code));
  const [codes, isAll] = [chosen.map(({ code }) => code), chosen.length === visits.length];
  const refundIrr = sumOf(chosen, (visit) => visit.refundIrr);
  const keptIrr = sumOf(chosen, (visit) => visit.priceIrr) - refundIrr;

  useEffect(() => setValue("shownRefundIrr", String(refundIrr)), [refundIrr, setValue]);
  useEffect(() => {
    if (codes.length < ticked.length) onChange(codes);
  });

  const selectAll = (
    <Button
      look="quiet"
      className="-my-2 text-sm"
      disabled={disabled}
      onClick={() => onChange(isAll ? [] : visits.map(({ code }) => code))}
    >
      {t(isAll ? "cancel.none" : "cancel.all")}
    </Button>
  );
  return (
    <>
      <Card title={t("cancel.which")} aside={visits.length > 1 && selectAll}>
        <div ref={ref} tabIndex={-1} className="outline-none">
          <FieldNote error={useFieldError("visits")} />
          <Rows>
            {visits.map((visit) => (
              <li key={visit.code}>
                <label className="flex cursor-pointer items-center gap-3 text-sm">
                  <input
                    type="checkbox"
                    className="size-5 shrink-0 accent-primary"
                    disabled={disabled}
                    checked={codes.includes(visit.code)}
                    onChange={({ target }) =>
                      onChange(target.checked ? [...codes, visit.code] : codes.filter((code) => code !== visit.code))
                    }
                  />
                  <span className="min-w-0 flex-1">
                    <b className="block">{f.day(visit.startsAt)}</b>
                    <span className="text-muted">{f.hours(visit)}</span>
                  </span>
                  {audience !== "nurse" && (
                    <span
                      className={`text-end text-xs ${visit.refundIrr < visit.priceIrr ? "text-waiting" : "text-muted"}`}
                    >
                      <span className="block">
                        {t(visit.refundIrr < visit.priceIrr ? "cancel.partBack" : "cancel.allBack")}
                      </span>
                      {f.toman(visit.refundIrr)}
                    </span>
                  )}
                </label>
              </li>
            ))}
          </Rows>
        </div>
      </Card>
      <Card>
        <TextArea
          name="reason"
          label={t("cancel.reason")}
          hint={t("cancel.reasonHint")}
          optional={audience === "family"}
        />
      </Card>
      {visits.some(({ isProvisional }) => isProvisional) && <Notice tone="waiting">{t("cancel.provisional")}</Notice>}
      <p className="px-1 text-muted text-xs">{t(`cancel.help.${audience}`)}</p>
      <ActionBar>
        <div role="status" className="empty:hidden">
          {chosen.length > 0 && (
            <Facts>
              {keptIrr > 0n && <Fact label={t("cancel.kept")}>{f.toman(keptIrr)}</Fact>}
              <Fact
                label={payer ? t("cancel.totalTo", { name: isolated(payer) }) : t(`cancel.total.${audience}`)}
                strong
              >
                {f.toman(audience === "nurse" ? sumOf(chosen, (visit) => visit.earningsIrr) : refundIrr)}
              </Fact>
            </Facts>
          )}
        </div>
        <Submit look="danger">{t("cancel.confirm", { count: chosen.length })}</Submit>
      </ActionBar>
    </>
  );
}

/** The refund that it shows is sent along, and the server asks again if that is no longer what the tiers give. */
export function CancelForm(props: Props) {
  const schema = props.audience === "family" ? "cancelInput" : "explainedCancelInput";
  return (
    <Form schema={schema} action={cancelVisitsAction} defaults={{ code: props.code, visits: [] }} className="flex-1">
      <Choices {...props} />
    </Form>
  );
}
