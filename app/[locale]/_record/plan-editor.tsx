"use client";

import { Pencil, Plus } from "lucide-react";
import { useState } from "react";
import { PlanItemForm } from "@/components/care/plan-item-form";
import { PLAN_SECTIONS, PlanLine, splitHistory } from "@/components/care/plan-items";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card, Rows } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import { inForce, isDraft, type Plan, type PlanItem } from "@/lib/care-rules/plan";
import { itemInWords } from "@/lib/care-rules/words";
import type { PlanKind } from "@/lib/vocabulary/care";
import { confirmPlanItemAction, endPlanItemAction, savePlanItemAction } from "./actions";
import { SettleCard, type Whose } from "./settle-card";

type Props = { plan: Plan; now: Date; whose: Whose };

type ItemProps = Props & { kind: PlanKind; editing?: PlanItem };

/** If somebody else got there first, it keeps what was typed and shows what they left. */
function ItemEditor({ whose, close, ...props }: ItemProps & { close: () => void }) {
  const { t } = useI18n();
  const { kind, editing } = props;
  const [openedOn] = useState(editing?.code);
  return (
    <div className="flex flex-col gap-2">
      {editing && (editing.code !== openedOn || editing.endedAt) && (
        <Notice tone="waiting" title={t("plan.changedMeanwhile")}>
          <PlanLine plan={props.plan} now={props.now} item={editing} />
        </Notice>
      )}
      <PlanItemForm
        {...props}
        send={(content) =>
          savePlanItemAction({ ...whose, replaces: editing?.endedAt ? undefined : editing?.code, content })
        }
        onDone={close}
      >
        <Submit>{t("common.save")}</Submit>
      </PlanItemForm>
      {editing?.confirmedAt && (
        <ConfirmButton
          look="quiet"
          label={t(kind === "medicine" ? "plan.stop" : "plan.remove")}
          warning={t("plan.removeHelp")}
          action={async (code) => {
            const result = await endPlanItemAction({ ...whose, code });
            if (!result.serverError) close();
            return result;
          }}
          input={editing.code}
        />
      )}
    </div>
  );
}

function ItemSheet(props: ItemProps) {
  const i18n = useI18n();
  const { t } = i18n;
  const { kind, editing } = props;
  const name = editing && `${t("common.edit")} ${itemInWords(editing.content, i18n)[0].slice(0, 40)}`;
  const hidden = editing?.endedAt ? "hidden!" : "";
  const opener = name
    ? {
        title: name,
        icon: <Pencil />,
        label: <span className="sr-only">{name}</span>,
        className: `-my-3 -me-3 gap-0! ${hidden}`,
      }
    : { title: t(`plan.add.${kind}`), icon: <Plus />, className: "-ms-1 self-start px-1! text-sm" };
  return (
    <Sheet look="quiet" {...opener}>
      {(close) => <ItemEditor {...props} close={close} />}
    </Sheet>
  );
}

/** An item keeps the row of the one that it replaced, and so any sheet that is open on it. */
function rowKey({ items }: Plan, item: PlanItem): string {
  if (items.some(({ replaces }) => replaces === item.code)) return `${item.code} replaced`;
  const firstOf = ({ code, replaces }: PlanItem): string => {
    const before = items.find((each) => each.code === replaces);
    return before ? firstOf(before) : code;
  };
  return firstOf(item);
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
            <li key={rowKey(plan, item)}>
              <div className="flex items-start gap-2">
                <PlanLine {...{ plan, item, now }} />
                <ItemSheet {...props} kind={kind} editing={item} />
              </div>
              {isDraft(item) && (
                <div className="mt-2 grid grid-cols-2 gap-2 text-sm">
                  <ActionButton action={confirmPlanItemAction} input={{ ...whose, code: item.code }}>
                    {t("plan.confirm")}
                  </ActionButton>
                  <ConfirmButton
                    look="outline"
                    label={t("plan.turnDown")}
                    warning={t("plan.turnDownHelp")}
                    action={endPlanItemAction}
                    input={{ ...whose, code: item.code }}
                  />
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
