import { useFormContext, useWatch } from "react-hook-form";
import type * as z from "zod";
import { ChoiceField, DigitsField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import type { readingForm } from "@/lib/care-record/inputs";
import { parseBloodPressure } from "@/lib/vitals";
import { CONSCIOUSNESS, type Vitals } from "@/lib/vocabulary/care";

export type TypedReading = z.input<typeof readingForm>;

/** A reading as its form would have been filled in, for putting one number right. */
export function asTyped(vitals: Vitals, notes: string | null): TypedReading {
  const text = (value?: number | null) => value?.toString() ?? "";
  const { systolic, diastolic, temperatureTenths: tenths, onOxygen, consciousness } = vitals;
  return {
    ...{ consciousness, notes: notes ?? "", pulse: text(vitals.pulse), temperature: text(tenths && tenths / 10) },
    respiratoryRate: text(vitals.respiratoryRate),
    oxygenPercent: text(vitals.oxygenPercent),
    glucose: vitals.glucoseBeyondMeter ?? text(vitals.glucose),
    pressure: systolic || diastolic ? `${text(systolic)}/${text(diastolic)}` : "",
    breathes: typeof onOxygen === "boolean" ? (onOxygen ? "oxygen" : "air") : null,
  };
}

/** A pressure is shown back in millimetres before it is saved. Its keypad has a slash, which the numeric one lacks. */
function PressureField() {
  const { t } = useI18n();
  const parsed = parseBloodPressure(useWatch({ name: "pressure" }) ?? "");
  const hint = parsed.ok ? t("shift.reading.pressureIs", parsed.value) : t("shift.reading.pressureHint");
  return (
    <DigitsField name="pressure" label={t("care.vital.pressure")} hint={hint} inputMode="tel" autoComplete="off" />
  );
}

/** No numeric keypad can type these. */
function BeyondMeter() {
  const { t } = useI18n();
  const { setValue } = useFormContext();
  return (
    <div className="flex items-center gap-2 text-muted text-xs">
      <span className="flex-1">{t("shift.reading.meter")}</span>
      {(["LO", "HI"] as const).map((shown) => (
        <Button
          key={shown}
          look="outline"
          title={t(`care.beyond.${shown}`)}
          onClick={() => setValue("glucose", shown, { shouldValidate: true })}
        >
          {shown}
        </Button>
      ))}
    </div>
  );
}

type Props = { save: (typed: TypedReading) => Promise<ActionResult<unknown>>; defaults?: TypedReading };

export function ReadingForm({ save, defaults }: Props) {
  const { t } = useI18n();
  const field = (name: string, label: string, hint: string) => (
    <DigitsField {...{ name, label, hint }} inputMode="decimal" autoComplete="off" />
  );
  return (
    <Form schema="readingForm" action={save} defaults={defaults} className="gap-3!">
      <p className="text-muted text-sm">{t("shift.reading.help")}</p>
      <div className="grid grid-cols-2 gap-x-3 gap-y-2">
        <PressureField />
        {field("pulse", t("care.vital.pulse"), t("shift.reading.perMinute"))}
        {field("oxygenPercent", t("care.vital.oxygenPercent"), t("shift.reading.percent"))}
        {field("respiratoryRate", t("care.vital.respiratoryRate"), t("shift.reading.perMinute"))}
        {field("temperature", t("care.vital.temperatureTenths"), t("shift.reading.temperatureHint"))}
        {field("glucose", t("care.vital.glucose"), t("shift.reading.glucoseHint"))}
      </div>
      <BeyondMeter />
      <ChoiceField
        name="breathes"
        label={t("care.vital.onOxygen")}
        choices={[
          { value: "air", label: t("care.onAir") },
          { value: "oxygen", label: t("care.onOxygen") },
        ]}
      />
      <ChoiceField
        name="consciousness"
        label={t("care.vital.consciousness")}
        hint={t("shift.reading.confusedHint")}
        choices={CONSCIOUSNESS.map((value) => ({ value, label: t(`care.consciousness.${value}`) }))}
      />
      <TextArea name="notes" rows={1} label={t("shift.reading.notes")} optional />
      <Submit>{t("shift.reading.save")}</Submit>
    </Form>
  );
}
