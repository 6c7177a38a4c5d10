import * as z from "zod";
import { HOURLY_STEP_MINUTES } from "@/lib/money";
import { day, mobile, optional, personName, publicCode, shownRials, text } from "@/lib/platform/fields";
import { MAX_VISITS } from "./schedule";

export const requestInput = z.object({
  submissionKey: z.uuid(),
  variant: publicCode,
  patient: publicCode,
  address: publicCode,
  requiredGender: z.enum(["female", "male", "any"], "choose"),
  days: z.array(day).min(1, "choose_days").max(MAX_VISITS, "too_many_visits"),
  startTime: z.string("choose").regex(/^([01]\d|2[0-3]):[03]0$/, "choose"),
  minutes: z.int().min(HOURLY_STEP_MINUTES).max(1440).multipleOf(HOURLY_STEP_MINUTES),
  notes: optional(text(1000)),
  shownTotalIrr: shownRials,
});

export const rejectInput = z.object({ code: publicCode, reason: optional(text(500)) });

export const careInstructionsInput = z.object({
  code: publicCode,
  allergies: optional(text(1000)),
  medications: optional(text(2000)),
  currentConditions: optional(text(2000)),
  specialInstructions: optional(text(2000)),
  emergencyContactName: personName,
  emergencyContactPhone: mobile,
});

export type RequestInput = z.output<typeof requestInput>;
export type CareInstructionsInput = z.output<typeof careInstructionsInput>;
