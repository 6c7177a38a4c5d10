import { z } from "zod";
import { MAX_DAYS_AHEAD } from "@/lib/booking/schedule";
import { variantChangeInput } from "@/lib/offerings/inputs";
import { byCode, day, publicCode, shownRials } from "@/lib/platform/fields";

const ofSchedule = byCode.extend({ call: publicCode.optional() });

export const skipInput = ofSchedule.extend({ days: z.array(day).max(MAX_DAYS_AHEAD), skipsHolidays: z.boolean() });
export const endInput = ofSchedule.extend({ shownRefundIrr: shownRials });
export const newPriceInput = ofSchedule.extend({ priceIrr: variantChangeInput.shape.priceIrr });
export const priceAnswerInput = ofSchedule.extend({ accepts: z.boolean(), shownPriceIrr: shownRials });
