import * as z from "zod";
import { day, jalaliDate, text } from "@/lib/platform/fields";
import { HOLIDAY_TYPES } from "@/lib/vocabulary/calendar";

export const holidayInput = z.object({
  /** The day that it was on, when changing or moving one. */
  was: day.optional(),
  holidayDate: jalaliDate,
  nameFa: text(120),
  nameEn: text(120),
  type: z.enum(HOLIDAY_TYPES, "choose"),
  isBankClosed: z.boolean(),
});
