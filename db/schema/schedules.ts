import { date, index, integer, pgTable, smallint, text } from "drizzle-orm/pg-core";
import { ENDINGS, PERIOD_LENGTHS } from "@/lib/vocabulary/changes";
import {
  belongsTo,
  flag,
  id,
  instant,
  oneOf,
  publicCode,
  ref,
  refTo,
  rials,
  rule,
  statusOf,
  timestamps,
  where,
} from "../columns";
import { patients } from "./families";
import { nurseProfiles } from "./nurses";

/** Ongoing care. Each of its periods is an ordinary request, on the terms that its first one froze. */
export const recurringBookingSchedules = pgTable(
  "recurring_booking_schedules",
  {
    id: id(),
    code: publicCode(),
    customerId: ref().notNull(),
    patientId: ref().notNull(),
    nurseId: refTo(() => nurseProfiles.id).notNull(),
    weekdays: smallint().array().notNull(),
    /** `HH:mm` in Tehran. */
    startTime: text().notNull(),
    minutes: integer().notNull(),
    /** Periods follow one another from this day. */
    firstDay: date().notNull(),
    periodDays: smallint().notNull(),
    skipsHolidays: flag(false),
    skippedDays: date().array().notNull(),
    priceIrr: rials().notNull(),
    /** A price that she has proposed, and the first day of the first period that it is for. */
    newPriceIrr: rials(),
    newPriceFrom: date(),
    /** Null once the family has agreed to it. */
    newPriceAnswerBy: instant(),
    status: statusOf("recurring_booking_schedules"),
    /** Set when one side gives notice. */
    lastDay: date(),
    ending: text({ enum: ENDINGS }),
    /** How many of the messages about the period that awaits payment have gone out. */
    reminders: smallint().notNull().default(0),
    /** When to draw up a period, remind or end. */
    tendAt: instant(),
    ...timestamps(),
  },
  (t) => [
    belongsTo("schedules_own_patient", [t.customerId, t.patientId], [patients.customerId, patients.id]),
    oneOf("schedules_ending", t.ending, ENDINGS),
    rule("schedules_period_length", `period_days in (${PERIOD_LENGTHS.join(", ")})`),
    rule("schedules_weekdays", "cardinality(weekdays) > 0 and weekdays <@ '{0,1,2,3,4,5,6}'"),
    rule("schedules_new_price_dated", "(new_price_irr is null) = (new_price_from is null)"),
    index().on(t.customerId),
    index().on(t.nurseId),
    index("schedules_to_tend").on(t.tendAt).where(where("tend_at is not null")),
  ],
);
