import * as z from "zod";
import { draftContent } from "@/lib/care-plan/inputs";
import { doseFields, queuedVitals, retractionForm, woundFields } from "@/lib/care-record/inputs";
import { tehranInstant } from "@/lib/iran";
import { clockTime, day, geoPoint, optional, otp, publicCode, text } from "@/lib/platform/fields";
import { INCIDENT_KINDS } from "@/lib/vocabulary/incidents";
import { CORRECTION_REASONS, DECISIONS, MAX_EVENTS_PER_BATCH, NURSE_REASONS } from "@/lib/vocabulary/visits";

/** A reading that makes no sense counts as no reading: location never stands in a nurse's way. */
const gpsFix = geoPoint.extend({ accuracyMeters: z.number().nonnegative() }).nullable().catch(null);

export const checkInInput = z.object({ doorCode: optional(otp) });
export const doorCodeInput = z.object({ doorCode: otp });
/** Never refused for its digits: a run of readings can look like a phone number. */
export const noteInput = z.object({ notes: text(2000) });
export const correctionInput = z.object({ reasonCode: z.enum(NURSE_REASONS, "choose"), words: text(1000) });

const deviceTime = z.int().min(0).max(Date.UTC(2200, 0));
const envelope = z.object({ key: z.uuid(), visit: publicCode, at: deviceTime });

// Phones hold events for days and run old code, so this format may gain optional fields and kinds but never change.
export const visitEvent = z.discriminatedUnion("kind", [
  envelope.extend({ kind: z.literal("check_in"), fix: gpsFix, ...checkInInput.shape }),
  envelope.extend({ kind: z.literal("check_out"), fix: gpsFix }),
  envelope.extend({ kind: z.literal("note"), ...noteInput.shape, vitals: queuedVitals.optional().catch(undefined) }),
  envelope.extend({ kind: z.literal("nobody_home"), fix: gpsFix }),
  envelope.extend({ kind: z.literal("correction"), ...correctionInput.shape }),
  // A report is never lost to a detail that cannot be read.
  envelope.extend({
    kind: z.literal("emergency"),
    incident: z.enum(INCIDENT_KINDS).optional().catch(undefined),
    words: optional(text(2000)).optional().catch(undefined),
    isAddition: z.boolean().optional().catch(undefined),
  }),
  envelope.extend({ kind: z.literal("running_late"), minutes: z.int().min(1).max(240) }),
  envelope.extend({
    kind: z.literal("reading"),
    vitals: queuedVitals.transform((vitals) => vitals ?? { unreadable: [] }),
    notes: optional(text(1000)).catch(null),
    corrects: z.uuid().nullish().catch(null),
  }),
  envelope.extend({ kind: z.literal("dose"), ...doseFields }),
  envelope.extend({ kind: z.literal("task"), ...doseFields }),
  envelope.extend({ kind: z.literal("handover"), ...noteInput.shape }),
  envelope.extend({ kind: z.literal("wound"), ...woundFields }),
  envelope.extend({ kind: z.literal("retraction"), corrects: z.uuid(), ...retractionForm.shape }),
  envelope.extend({ kind: z.literal("plan_seen"), revision: z.int().min(0).max(1_000_000) }),
  envelope.extend({ kind: z.literal("plan_draft"), content: draftContent }),
]);

export const eventBatch = z.object({
  /** Whose events these are, so that they are never taken for those of whoever signs in next. */
  nurse: publicCode,
  /** By the same clock as each event's `at`, in milliseconds. Only their difference is trusted. */
  sentAt: deviceTime,
  /** She is looking at the screen, so a refusal can be shown to her and need not go to staff. */
  isLive: z.boolean().default(false),
  /** Each is read by itself, so that one bad event cannot block the queue. */
  events: z.array(z.looseObject({ key: z.string().max(100) })).max(MAX_EVENTS_PER_BATCH),
});

export type VisitEvent = z.output<typeof visitEvent>;
export type TypedEvent = z.input<typeof visitEvent>;
/** What a nurse does, before it is given its key, visit and time. */
export type Deed<Event = TypedEvent> = Event extends unknown ? Omit<Event, keyof z.input<typeof envelope>> : never;
export type EventBatch = z.output<typeof eventBatch>;

/** `pro_rata` is `delivered`, with a refund of the hours that its times leave out. */
export const TIMED_DECISIONS = ["delivered", "pro_rata"] as const;

export const moment = z.object({ day, time: clockTime }).transform((typed) => tehranInstant(typed.day, typed.time));
const decided = z.object({
  code: publicCode,
  /** Of the visit's file on the screen that the decision was made from. */
  shownVersion: z.string().max(40),
  reasonCode: z.enum(CORRECTION_REASONS, "choose"),
  notes: text(1000),
});

export const decisionInput = z.discriminatedUnion(
  "decision",
  [
    decided.extend({ decision: z.enum(TIMED_DECISIONS), times: z.object({ checkInAt: moment, checkOutAt: moment }) }),
    decided.extend({ decision: z.enum(DECISIONS).exclude(["delivered"]), times: z.undefined().catch(undefined) }),
  ],
  "choose",
);

export type DecisionInput = z.output<typeof decisionInput>;
