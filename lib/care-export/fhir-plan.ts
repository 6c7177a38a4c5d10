import type { Dosage, FhirResource, Reference } from "fhir/r4";
import { medicineLabel, type PlanItem } from "@/lib/care-rules/plan";
import { doseInWords, itemInWords, scheduleInWords, type Words } from "@/lib/care-rules/words";
import { tehranDay } from "@/lib/iran";
import type { Medicine } from "@/lib/vocabulary/care";
import { hl7, ucum } from "./fhir-terms";

const WEEKDAYS = ["sat", "sun", "mon", "tue", "wed", "thu", "fri"] as const;

function dosageOf(medicine: Medicine, words: Words): Dosage {
  const { schedule } = medicine;
  const common = {
    text: words.f.list([doseInWords(medicine, words), scheduleInWords(medicine, words)]),
    route: { text: words.t(`plan.route.${medicine.route}`) },
  };
  if (schedule.type === "as_needed")
    return {
      ...common,
      asNeededBoolean: true,
      maxDosePerPeriod: { numerator: ucum(schedule.mostInADay, "{dose}"), denominator: ucum(24, "h") },
    };
  const days = WEEKDAYS.filter((_, day) => schedule.weekdays.includes(day));
  const timeOfDay = schedule.times.map((time) => `${time}:00`);
  return { ...common, timing: { repeat: { timeOfDay, ...(days.length > 0 && { dayOfWeek: days }) } } };
}

function statusOf({ endedAt }: PlanItem, { startsOn, stopsOn }: Medicine, today: string) {
  if (endedAt) return "stopped";
  if (stopsOn && stopsOn < today) return "completed";
  return startsOn && startsOn > today ? "intended" : "active";
}

/** We do not prescribe, so an order is a statement. Whatever a family typed is unconfirmed to a clinician. */
export function resourceOfItem(item: PlanItem, subject: Reference, words: Words, now: Date): FhirResource | null {
  const { content, endedAt } = item;
  const recordedDate = item.writtenAt.toISOString();
  const standing = endedAt ? "inactive" : "active";
  const statement = { resourceType: "MedicationStatement", subject, dateAsserted: recordedDate } as const;
  switch (content.kind) {
    case "allergy":
      return {
        ...{ resourceType: "AllergyIntolerance", patient: subject, recordedDate },
        clinicalStatus: hl7("allergyintolerance-clinical", standing),
        verificationStatus: hl7("allergyintolerance-verification", "unconfirmed"),
        code: { text: content.text },
      };
    case "condition":
      return {
        ...{ resourceType: "Condition", subject, recordedDate },
        clinicalStatus: hl7("condition-clinical", standing),
        verificationStatus: hl7("condition-ver-status", "unconfirmed"),
        code: { text: content.text },
      };
    case "medicine_text":
      return {
        ...statement,
        status: endedAt ? "stopped" : "unknown",
        medicationCodeableConcept: { text: content.text },
      };
    case "medicine": {
      const start = content.startsOn ?? tehranDay(item.writtenAt);
      const [end] = [content.stopsOn, endedAt && tehranDay(endedAt)].filter((day) => day !== null).sort();
      return {
        ...statement,
        status: statusOf(item, content, tehranDay(now)),
        medicationCodeableConcept: { text: medicineLabel(content) },
        effectivePeriod: end && end < start ? { end } : { start, end },
        dosage: [dosageOf(content, words)],
      };
    }
    case "instruction":
    case "task":
    case "limits":
      return {
        ...{ resourceType: "CarePlan", subject, intent: "plan", created: recordedDate },
        status: endedAt ? "revoked" : "active",
        description: itemInWords(content, words).join(": "),
      };
    default:
      return null;
  }
}
