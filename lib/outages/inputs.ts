import * as z from "zod";
import { tehranInstant } from "@/lib/iran";
import { clockTime, jalaliDate, optional } from "@/lib/platform/fields";

/** With no end, it is still going on. */
export const outageInput = z
  .object({ fromDay: jalaliDate, fromTime: clockTime, untilDay: optional(jalaliDate), untilTime: optional(clockTime) })
  .refine(({ untilDay, untilTime }) => !untilDay || untilTime, { path: ["untilTime"], error: "required" })
  .refine(({ untilDay, untilTime }) => !untilTime || untilDay, { path: ["untilDay"], error: "required" })
  .transform(({ fromDay, fromTime, untilDay, untilTime }) => ({
    startsAt: tehranInstant(fromDay, fromTime),
    endsAt: untilDay && untilTime ? tehranInstant(untilDay, untilTime) : null,
  }));
