"use client";

import { Pencil, Plus } from "lucide-react";
import { PlanItemForm } from "@/components/care/plan-item-form";
import { PLAN_SECTIONS, PlanLine, splitHistory } from "@/components/care/plan-items";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card, Rows } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Sheet } from "@/components/ui/sheet";
import { inForce, isDraft, type Plan, type PlanItem } from "@/lib/care-rules/plan";
import { itemInWords } from "@/lib/care-rules/words";
import type { PlanKind } from "@/lib/vocabulary/care";
import { confirmPlanItemAction, endPlanItemAction, savePlanItemAction } from "./actions";
import { SettleCard, type Whose } from "./settle-card";

type Props = { plan: Plan; now: Date; whose: Whose };

function ItemSheet({ whose, ...props }: Props & { kind: PlanKind; editing?: PlanItem }) {
  const i18n = useI18n();
  const { t } = i18n;
  const { kind, editing } = props;
  const name = editing && `${t("common.edit")} ${itemInWords(editing.content, i18n)[0].slice(0, 40)}`;
  const opener = name
    ? { title: name, icon: <Pencil />, label: <span className="sr-only">{name}</span>, className: "-me-3 gap-0!" }
    : { title: t(`plan.add.${kind}`), icon: <Plus />, className: "-ms-1 self-start px-1! text-sm" };
  return (
    <Sheet look="quiet" {...opener}>
      {(close) => (
        <div className="flex flex-col gap-2">
          <PlanItemForm
            {...props}
            send={(content) => savePlanItemAction({ ...whose, replaces: editing?.code, content })}
            onDone={close}
          >
            <Submit>{t("common.save")}</Submit>
          </PlanItemForm>
          {editing?.confirmedAt && (
            <ConfirmButton
              look="quiet"
              label={t(kind === "medicine" ? "plan.stop" : "plan.remove")}
              warning={t("plan.removeHelp")}
              action={endPlanItemAction}
              input={{ ...whose, code: editing.code }}
            />
          )}
        </div>
      )}
    </Sheet>
  );
}

function Section({ kind, ...props }: Props & { kind: PlanKind }) {
  const { t } = useI18n();
  const { plan, now, whose } = props;
  const { shown, older } = splitHistory(props, kind);
  const isSingle = kind === "limits" || kind === "photo_consent";
  if (kind === "medicine_text" && shown.length + older.length === 0) return null;
  return (
    <Card title={t(`plan.section.${kind}`)} className="gap-2! pb-2!">
      {kind === "medicine_text" && <p className="text-muted text-xs">{t("plan.textHelp")}</p>}
      {shown.length > 0 && (
        <Rows>
          {shown.map((item) => (
            <li key={item.code}>
              <div className="flex items-start gap-2">
                <PlanLine {...{ plan, item, now }} />
                {!item.endedAt && <ItemSheet {...props} kind={kind} editing={item} />}
              </div>
              {isDraft(item) && (
                <div className="mt-2 grid grid-cols-2 gap-2 text-sm">
                  <ActionButton action={confirmPlanItemAction} input={{ ...whose, code: item.code }}>
                    {t("plan.confirm")}
                  </ActionButton>
                  <ActionButton look="outline" action={endPlanItemAction} input={{ ...whose, code: item.code }}>
                    {t("plan.turnDown")}
                  </ActionButton>
                </div>
              )}
            </li>
          ))}
        </Rows>
      )}
      {older.length > 0 && (
        <Disclosure label={t("plan.older", { count: older.length })}>
          {older.map((item) => (
            <PlanLine key={item.code} {...{ plan, item, now }} />
          ))}
        </Disclosure>
      )}
      {kind !== "medicine_text" && !(isSingle && inForce(plan, kind).length > 0) && (
        <ItemSheet {...props} kind={kind} />
      )}
    </Card>
  );
}

export function PlanEditor(props: Props) {
  const { t } = useI18n();
  return (
    <>
      <SettleCard key={props.plan.revision} plan={props.plan} whose={props.whose} />
      <p className="px-1 text-muted text-xs">{t("plan.reach")}</p>
      {PLAN_SECTIONS.map((kind) => (
        <Section key={kind} kind={kind} {...props} />
      ))}
    </>
  );
}
