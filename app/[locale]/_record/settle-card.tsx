import { useState } from "react";
import { PLAN_SECTIONS } from "@/components/care/plan-items";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { isolated } from "@/components/ui/facts";
import type { Plan } from "@/lib/care-rules/plan";
import { itemInWords } from "@/lib/care-rules/words";
import { directionOf } from "@/lib/iran";
import { settlePlanAction } from "./actions";

/** `call` is set when support is editing for a caller. */
export type Whose = { patient: string; call?: string };

/** Each booking's text beside the others. All start ticked, so that nothing is dropped by default. */
export function SettleCard({ plan, whose }: { plan: Plan; whose: Whose }) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const unsettled = plan.items.filter(({ unsettledFrom }) => unsettledFrom);
  const shown = unsettled.map(({ code }) => code);
  const [keep, setKeep] = useState(shown);
  if (unsettled.length === 0) return null;
  const toggle = (code: string) =>
    setKeep(keep.includes(code) ? keep.filter((each) => each !== code) : [...keep, code]);

  return (
    <Card title={t("plan.settle.title")} className="border-waiting">
      <p className="text-muted text-sm">{t("plan.settle.help")}</p>
      {PLAN_SECTIONS.map((kind) => {
        const items = unsettled.filter(({ content }) => content.kind === kind);
        return (
          items.length > 0 && (
            <fieldset key={kind} className="grid min-w-0 grid-cols-2 gap-2">
              <legend className="mb-1 font-semibold text-sm">{t(`plan.section.${kind}`)}</legend>
              {items.map(({ code, content, unsettledFrom, writtenAt }) => {
                const text = f.list(itemInWords(content, i18n));
                return (
                  <label
                    key={code}
                    className="flex min-w-0 cursor-pointer flex-col gap-1 rounded-control border border-edge p-2.5 text-sm has-checked:border-primary"
                  >
                    <input
                      type="checkbox"
                      className="size-5 accent-primary"
                      checked={keep.includes(code)}
                      onChange={() => toggle(code)}
                    />
                    <bdi dir={directionOf(text)} className="flex-1 whitespace-pre-line">
                      {text}
                    </bdi>
                    <span className="text-muted text-xs">
                      {t("plan.settle.booking", { code: isolated(unsettledFrom ?? ""), when: f.shortDate(writtenAt) })}
                    </span>
                  </label>
                );
              })}
              {items.length === 1 && <p className="p-2.5 text-muted text-xs">{t("plan.settle.alone")}</p>}
            </fieldset>
          )
        );
      })}
      <ActionButton action={settlePlanAction} input={{ ...whose, shown, keep }}>
        {t("plan.settle.save")}
      </ActionButton>
    </Card>
  );
}
