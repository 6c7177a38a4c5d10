import { z } from "zod";
import { startTime } from "@/lib/booking/inputs";
import { byCode, day, publicCode, shownRials } from "@/lib/platform/fields";
import { MAX_PAUSE_DAYS, PAUSE_REASONS } from "@/lib/vocabulary/changes";

/** When support is acting for a caller, the call's code. */
const onCall = { call: publicCode.optional() };

export const EXTRA_MINUTES = [30, 60, 90, 120, 150, 180, 240, 300, 360] as const;

export const changeInput = byCode.extend(onCall);
export const answerInput = changeInput.extend({ accepts: z.boolean() });
export const moveInput = changeInput.extend({ days: z.array(day).length(1, "choose_days"), startTime });
export const extraTimeInput = changeInput.extend({
  minutes: z.literal(EXTRA_MINUTES, "choose"),
  shownTotalIrr: shownRials,
});

/** `nurse` is the one whom the family was shown, since another may have taken the visit in her place. */
export const approveCoverInput = changeInput.extend({ nurse: publicCode });

/** A death needs no days. */
export const pauseInput = changeInput
  .extend({
    reason: z.enum(PAUSE_REASONS, "choose"),
    days: z.array(day).max(MAX_PAUSE_DAYS, "pause_too_long"),
    shownRefundIrr: shownRials,
  })
  .refine(({ reason, days }) => reason === "death" || days.length > 0, { path: ["days"], error: "choose_days" });

export const pauseDecisionInput = byCode.extend({ isConfirmed: z.boolean() });
