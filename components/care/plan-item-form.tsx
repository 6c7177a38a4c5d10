"use client";

import { type ReactNode, useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { ChoiceField, DigitsField, SelectField, SwitchField, TextArea, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import { useSchemas } from "@/components/form/use-schemas";
import { useI18n } from "@/components/hooks/use-i18n";
import { Disclosure } from "@/components/ui/disclosure";
import type { TypedContent } from "@/lib/care-plan/inputs";
import type { Plan, PlanItem } from "@/lib/care-rules/plan";
import type { Formatter } from "@/lib/i18n/format";
import { localMobile, typedJalaliDate } from "@/lib/iran";
import { type PlanContent, type PlanKind, RANGED_VITALS, ROUTES } from "@/lib/vocabulary/care";
import { MedicineCautions } from "./plan-items";

/** An item as its form would have been filled in. */
function asTyped(content: PlanContent, f: Formatter): object {
  if (content.kind === "task") return { ...content, times: f.list(content.times.map(f.digits)) };
  if (content.kind === "contact") return { ...content, phone: localMobile(content.phone) };
  if (content.kind === "limits") {
    const ranges = Object.entries(content.usual).map(([vital, { from, to }]) => [
      vital,
      { from: String(from), to: String(to) },
    ]);
    return { ...content, usual: Object.fromEntries(ranges) };
  }
  if (content.kind !== "medicine") return content;
  const { schedule, startsOn, stopsOn, ...order } = content;
  return {
    ...{ ...order, when: schedule.type },
    startsOn: startsOn && typedJalaliDate(startsOn),
    stopsOn: stopsOn && typedJalaliDate(stopsOn),
    ...(schedule.type === "timed"
      ? { times: f.list(schedule.times.map(f.digits)), weekdays: schedule.weekdays.map(String) }
      : { gapHours: String(schedule.gapMinutes / 60), mostInADay: String(schedule.mostInADay) }),
  };
}

/** Shows back what was understood, since "8" could have meant the evening. */
function TimesField({ hint, optional }: { hint: string; optional?: boolean }) {
  const { t, f } = useI18n();
  const typed = useWatch({ name: "times" });
  const read = useSchemas()?.planContent.safeParse({ kind: "task", text: "-", times: typed }).data;
  const times = read?.kind === "task" ? read.times : [];
  const understood = times.length > 0 && t("plan.field.timesAre", { times: f.list(times.map(f.digits)) });
  return (
    <TextField
      name="times"
      label={t("plan.field.times")}
      hint={understood || hint}
      optional={optional}
      autoComplete="off"
    />
  );
}

type Props = { plan: Plan; now: Date; kind: PlanKind; editing?: PlanItem };

function MedicineFields({ plan, now, editing }: Props) {
  const { t, f } = useI18n();
  const { getFieldState, setValue, formState } = useFormContext();
  const [name = "", when] = useWatch({ name: ["name", "when"] });
  // A fault in a field that is out of sight could never be put right.
  useEffect(() => {
    for (const hidden of when === "timed" ? ["gapHours", "mostInADay"] : ["times"])
      if (getFieldState(hidden, formState).error) setValue(hidden, "", { shouldValidate: true });
  }, [when, formState, getFieldState, setValue]);
  const hasDays = editing?.content.kind === "medicine" && Boolean(editing.content.startsOn ?? editing.content.stopsOn);

  return (
    <>
      {editing?.confirmedAt && <p className="text-muted text-sm">{t("plan.changeHelp")}</p>}
      <TextField name="name" label={t("plan.field.name")} hint={t("plan.field.nameHint")} autoComplete="off" />
      <div role="status" className="-mt-2 flex flex-col gap-1 empty:hidden">
        <MedicineCautions {...{ plan, now, name }} but={editing?.code} />
      </div>
      <div className="grid grid-cols-2 gap-3">
        <TextField name="strength" label={t("plan.field.strength")} hint={t("plan.field.strengthHint")} />
        <TextField name="dose" label={t("plan.field.dose")} hint={t("plan.field.doseHint")} />
      </div>
      <SelectField name="route" label={t("plan.field.route")}>
        {ROUTES.map((route) => (
          <option key={route} value={route}>
            {t(`plan.route.${route}`)}
          </option>
        ))}
      </SelectField>
      <ChoiceField
        name="when"
        label={t("plan.field.when")}
        choices={(["timed", "as_needed"] as const).map((value) => ({ value, label: t(`plan.field.${value}`) }))}
      />
      {when === "timed" ? (
        <TimesField hint={t("plan.field.timesHint")} />
      ) : (
        <div className="grid grid-cols-2 items-start gap-3">
          <DigitsField name="gapHours" label={t("plan.field.gapHours")} inputMode="decimal" />
          <DigitsField name="mostInADay" label={t("plan.field.mostInADay")} />
        </div>
      )}
      <TextField name="advice" label={t("plan.field.advice")} hint={t("plan.field.adviceHint")} optional />
      <Disclosure
        label={t("plan.field.more")}
        open={hasDays || Boolean(formState.errors.startsOn ?? formState.errors.stopsOn) || undefined}
      >
        {when === "timed" && (
          <ChoiceField
            multiple
            name="weekdays"
            label={t("plan.field.weekdays")}
            hint={t("plan.field.weekdaysHint")}
            choices={f.weekdays.map((label, day) => ({ value: String(day), label }))}
          />
        )}
        <div className="grid grid-cols-2 gap-3">
          <DigitsField
            name="startsOn"
            label={t("plan.field.startsOn")}
            hint={t("plan.field.dayHint")}
            inputMode="decimal"
          />
          <DigitsField
            name="stopsOn"
            label={t("plan.field.stopsOn")}
            hint={t("plan.field.dayHint")}
            inputMode="decimal"
          />
        </div>
      </Disclosure>
    </>
  );
}

function Fields(props: Props) {
  const { t } = useI18n();
  switch (props.kind) {
    case "medicine":
      return <MedicineFields {...props} />;
    case "task":
      return (
        <>
          <TextField name="text" label={t("plan.field.text")} />
          <TimesField hint={t("plan.field.taskTimesHint")} optional />
        </>
      );
    case "contact":
      return (
        <>
          <TextField name="name" label={t("plan.field.contactName")} />
          <DigitsField name="phone" label={t("plan.field.phone")} inputMode="tel" />
        </>
      );
    case "limits":
      return (
        <>
          <TextField name="decidedBy" label={t("plan.field.decidedBy")} hint={t("plan.field.decidedByHint")} />
          <SwitchField name="usesScale2" label={t("plan.field.scale2")} />
          {RANGED_VITALS.map((vital) => (
            <div key={vital} className="grid grid-cols-2 gap-3">
              <DigitsField
                name={`usual.${vital}.from`}
                label={t("plan.field.least", { vital: t(`care.vital.${vital}`) })}
              />
              <DigitsField
                name={`usual.${vital}.to`}
                label={t("plan.field.most", { vital: t(`care.vital.${vital}`) })}
              />
            </div>
          ))}
        </>
      );
    case "photo_consent":
      return <p className="text-sm">{t("plan.photoHelp")}</p>;
    default:
      return <TextArea name="text" rows={3} label={t("plan.field.text")} />;
  }
}

type FormProps = Props & {
  send: (content: TypedContent) => Promise<ActionResult<unknown>>;
  onDone: () => void;
  /** Its submit button. */
  children: ReactNode;
};

/** The family's form and a nurse's draft are the same one. */
export function PlanItemForm({ send, onDone, children, ...props }: FormProps) {
  const { f } = useI18n();
  const { kind, editing } = props;
  const blank = kind === "medicine" ? { kind, route: "oral", when: "timed" } : { kind };
  return (
    <Form
      schema="planContent"
      action={send}
      defaults={(editing ? asTyped(editing.content, f) : blank) as TypedContent}
      onDone={onDone}
    >
      <Fields {...props} />
      {children}
    </Form>
  );
}
