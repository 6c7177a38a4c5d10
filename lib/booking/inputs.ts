import * as z from "zod";
import { HOURLY_STEP_MINUTES } from "@/lib/money";
import { travelMinutes } from "@/lib/offerings/inputs";
import {
  contactPhone,
  day,
  mobile,
  optional,
  percent,
  personName,
  publicCode,
  scaledNumber,
  shownRials,
  submissionKey,
  text,
  textBetweenParties,
} from "@/lib/platform/fields";
import { PERIOD_LENGTHS } from "@/lib/vocabulary/changes";
import { MAX_VISITS } from "./schedule";

export const startTime = z.string("choose").regex(/^([01]\d|2[0-3]):[03]0$/, "choose");

export const requestInput = z.object({
  submissionKey,
  variant: publicCode,
  patient: publicCode,
  address: publicCode,
  requiredGender: z.enum(["female", "male", "any"], "choose"),
  days: z.array(day).min(1, "choose_days").max(MAX_VISITS, "too_many_visits"),
  startTime,
  minutes: z.int().min(HOURLY_STEP_MINUTES).max(1440).multipleOf(HOURLY_STEP_MINUTES),
  notes: optional(textBetweenParties(1000)),
  shownTotalIrr: shownRials,
  /** With it the care has no end, and `days` are those of its first period. */
  ongoing: z
    .object({
      firstDay: day,
      weekdays: z.array(z.int().min(0).max(6)).min(1, "choose_days").max(7),
      periodDays: z.literal(PERIOD_LENGTHS),
      skipsHolidays: z.boolean(),
    })
    .nullish(),
});

export const acceptInput = z.object({
  code: publicCode,
  /** For one at short notice, if it is not her usual. */
  travelMinutes: travelMinutes.optional(),
  /** Whether her page warned her of too many hours on end. */
  shownLongStretch: z.boolean().optional(),
});

export type AcceptInput = z.output<typeof acceptInput>;

export const rejectInput = z.object({ code: publicCode, reason: optional(textBetweenParties(500)) });

export const careInstructionsInput = z.object({
  code: publicCode,
  allergies: optional(text(1000)),
  medications: optional(text(2000)),
  currentConditions: optional(text(2000)),
  specialInstructions: optional(text(2000)),
  emergencyContactName: personName,
  emergencyContactPhone: contactPhone,
  /** The contact that the form came filled in with, as `contactKey` gives it. */
  shownContact: z.string().max(100).optional(),
});

export const checkoutInput = careInstructionsInput.extend({
  method: z.enum(["card", "instalments"]).default("card"),
  wantsTwoNurses: z.boolean().optional(),
});

export type RequestInput = z.output<typeof requestInput>;
export type CareInstructionsInput = z.output<typeof careInstructionsInput>;

const hours = scaledNumber({ min: 0, max: 24 * 30 });

export const MAX_TIERS = 5;

export const tiersInput = z.object({
  /** What a family gets back, by how many hours ahead it cancels. A blank `to` has no upper end. */
  tiers: z
    .array(z.object({ from: hours, to: optional(hours), refundBp: percent() }))
    .min(1)
    .max(MAX_TIERS),
  noShowRefundBp: percent(),
});

export type TiersInput = z.output<typeof tiersInput>;

export const linkInput = careInstructionsInput.extend({
  payerPhone: optional(mobile),
  wantsTwoNurses: z.boolean().optional(),
});

/** One form either pays or makes a link. */
export const checkoutForm = checkoutInput.extend({ payerPhone: linkInput.shape.payerPhone });
