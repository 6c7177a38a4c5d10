import * as z from "zod";
import { toAsciiDigits } from "@/lib/iran";
import {
  clockTime,
  contactPhone,
  jalaliDate,
  optional,
  personName,
  publicCode,
  scaledNumber,
  text,
} from "@/lib/platform/fields";
import { type PlanContent, RANGED_VITALS, ROUTES, TEXT_KINDS } from "@/lib/vocabulary/care";

const MOST_TIMES = 24;

/** Times of day with anything between them. A whole hour needs no minutes. */
const clockTimes = z
  .string()
  .max(200, "too_long")
  .nullish()
  .transform((typed, context) => {
    const parts = toAsciiDigits(typed ?? "")
      .split(/[\s,،؛;و\p{Pd}]+/u)
      .filter(Boolean);
    const times = parts.map(
      (part) => clockTime.safeParse((/^\d\d?$/.test(part) ? `${part}:00` : part).replace(/^24:/, "00:")).data,
    );
    const valid = times.filter((time) => time !== undefined);
    if (valid.length < times.length || valid.length > MOST_TIMES)
      context.addIssue({ code: "custom", message: "clock_times" });
    return [...new Set(valid)].sort();
  });

const medicine = z
  .object({
    kind: z.literal("medicine"),
    name: text(80),
    strength: optional(text(40)),
    dose: text(60),
    route: z.enum(ROUTES, "choose"),
    advice: optional(text(200)),
    when: z.enum(["timed", "as_needed"], "choose"),
    times: clockTimes,
    weekdays: z
      .array(z.enum(["0", "1", "2", "3", "4", "5", "6"]))
      .max(7)
      .optional(),
    gapHours: optional(scaledNumber({ min: 1, max: 240 }, 1)),
    mostInADay: optional(scaledNumber({ min: 1, max: 24 })),
    startsOn: optional(jalaliDate),
    stopsOn: optional(jalaliDate),
  })
  .transform(({ when, times, weekdays = [], gapHours: gapTenths, mostInADay, ...order }, context): PlanContent => {
    const refuse = (field: string, message: string) => context.addIssue({ code: "custom", path: [field], message });
    if (order.startsOn && order.stopsOn && order.stopsOn < order.startsOn) refuse("stopsOn", "stops_before_start");
    if (when === "timed") {
      if (times.length === 0) refuse("times", "required");
      return { ...order, schedule: { type: when, times, weekdays: [...new Set(weekdays.map(Number))].sort() } };
    }
    if (!gapTenths) refuse("gapHours", "required");
    if (!mostInADay) refuse("mostInADay", "required");
    return { ...order, schedule: { type: when, gapMinutes: (gapTenths ?? 0) * 6, mostInADay: mostInADay ?? 0 } };
  });

const bound = optional(scaledNumber({ min: 20, max: 600 }));

const limits = z
  .object({
    kind: z.literal("limits"),
    usesScale2: z.boolean().default(false),
    usual: z.partialRecord(z.enum(RANGED_VITALS), z.object({ from: bound, to: bound })).default({}),
    decidedBy: text(100),
  })
  .transform(({ usual, ...rest }, context): PlanContent => {
    const ranges = Object.entries(usual).flatMap(([vital, { from, to }]) => {
      if (from !== null && to !== null && from < to) return [[vital, { from, to }]];
      if (from !== null || to !== null)
        context.addIssue({ code: "custom", path: ["usual", vital, "to"], message: "range" });
      return [];
    });
    return { ...rest, usual: Object.fromEntries(ranges) };
  });

const words = z.object({ kind: z.enum(TEXT_KINDS), text: text(2000) });
const task = z.object({ kind: z.literal("task"), text: text(200), times: clockTimes });
const contact = z.object({
  kind: z.literal("contact"),
  name: personName,
  phone: contactPhone,
});

/** What a nurse can draft for the family to confirm. */
export const draftContent = z.discriminatedUnion("kind", [words, medicine, task, limits], "choose");

export const planContent = z.discriminatedUnion(
  "kind",
  [words, medicine, task, limits, contact, z.object({ kind: z.literal("photo_consent") })],
  "choose",
);

export type TypedContent = z.input<typeof planContent>;

export const planItemInput = z.object({ patient: publicCode, replaces: publicCode.optional(), content: planContent });
export const planItemCodeInput = z.object({ patient: publicCode, code: publicCode });

const someItems = z.array(publicCode).max(200);
/** Of the `shown` texts, those not in `keep` leave the plan. */
export const settleInput = z.object({ patient: publicCode, shown: someItems, keep: someItems });
