import * as z from "zod";
import { optional, publicCode, submissionKey, text } from "@/lib/platform/fields";
import { beyondMeter, parseBloodPressure, parseMeasure, readVitals } from "@/lib/vitals";
import { CONSCIOUSNESS, type Measure, PRESSURE_STAGES, SKIP_REASONS, WOUND_TYPES } from "@/lib/vocabulary/care";

const words = optional(text(1000));

/** A form's field, which stays as it was typed. */
function checked(check: (typed: string) => string | null) {
  return z
    .string()
    .max(40, "too_long")
    .nullish()
    .superRefine((typed, context) => {
      const message = typed?.trim() ? check(typed) : null;
      if (message) context.addIssue({ code: "custom", message });
    });
}

function faultIn(measure: Measure, typed: string): string | null {
  const parsed = parseMeasure(measure, typed);
  if (parsed.ok || (measure === "glucose" && beyondMeter(typed))) return null;
  return parsed.reason === "out_of_range" ? "implausible" : "number";
}

const measured = (measure: Measure) => checked((typed) => faultIn(measure, typed));

/** The form, which is the only place where an unlikely value is refused. */
export const readingForm = z
  .object({
    respiratoryRate: measured("respiratoryRate"),
    oxygenPercent: measured("oxygenPercent"),
    pulse: measured("pulse"),
    temperature: measured("temperatureTenths"),
    glucose: measured("glucose"),
    pressure: checked((typed) => {
      const parsed = parseBloodPressure(typed);
      return parsed.ok ? null : `pressure_${parsed.reason}`;
    }),
    breathes: z.enum(["air", "oxygen"]).nullish(),
    consciousness: z.enum(CONSCIOUSNESS).nullish(),
    notes: words,
  })
  .refine(({ breathes, notes, ...typed }) => readVitals(typed) !== null, { path: ["pressure"], message: "no_reading" });

const anything = z
  .union([z.string(), z.number()])
  .transform((typed) => String(typed).slice(0, 40))
  .nullish()
  .catch(null);

/** The same from a phone's queue, where it is too late to ask again. */
export const queuedVitals = z
  .object({
    respiratoryRate: anything,
    oxygenPercent: anything,
    pulse: anything,
    pressure: anything,
    systolic: anything,
    diastolic: anything,
    temperature: anything,
    temperatureTenths: anything,
    glucose: anything,
    consciousness: anything,
    onOxygen: z.boolean().nullish().catch(null),
  })
  .partial()
  .transform(readVitals);

export const skipForm = z
  .object({ skipped: z.enum(SKIP_REASONS, "choose"), words })
  .refine((typed) => typed.skipped !== "other" || typed.words, { path: ["words"], message: "required" });

export const doseFields = {
  item: publicCode,
  /** As the screen named it, for an order that a restore has since lost. */
  label: text(200),
  /** In milliseconds. An as-needed dose has none. */
  due: z.int().min(0).max(Date.UTC(2200, 0)).nullish(),
  skipped: z.enum(SKIP_REASONS).nullish().catch("other"),
  minutesAgo: z
    .int()
    .min(0)
    .max(48 * 60)
    .optional()
    .catch(undefined),
  words: words.catch(null),
};

export type DoseInput = z.output<z.ZodObject<typeof doseFields>>;

export const familyDoseInput = z.object({ patient: publicCode, key: submissionKey, ...doseFields });

export const retractionForm = z.object({ words: text(1000) });
export const familyRetractionInput = retractionForm.extend({
  patient: publicCode,
  key: submissionKey,
  corrects: z.uuid(),
});

export const handoverForm = z.object({ notes: optional(text(2000)) });

export const woundFields = {
  site: text(80),
  type: z.enum(WOUND_TYPES, "choose"),
  stage: z.enum(PRESSURE_STAGES).nullish(),
  notes: words,
  photo: z.array(publicCode).max(1).optional(),
};
export const woundForm = z.object(woundFields);
