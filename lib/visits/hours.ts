import { differenceInMinutes, max, min } from "date-fns";
import type { Interval } from "@/lib/booking/schedule";
import { floorToToman } from "@/lib/money";

// Pure, so that staff are shown exactly the refund that their decision will open.

export type Stay = { checkInAt: Date; checkOutAt: Date };

/** Only time inside the booked hours counts: a night shift worked by day is not what the family paid for. */
export function hoursOf(visit: Interval & { coverDueAt?: Date | null }, { checkInAt, checkOutAt }: Stay) {
  // The family approved a late cover knowing when she could be there.
  const [startsAt, endsAt] = [max([visit.startsAt, visit.coverDueAt ?? visit.startsAt]), visit.endsAt];
  return {
    bookedMinutes: differenceInMinutes(endsAt, startsAt),
    stayedMinutes: Math.max(0, differenceInMinutes(min([checkOutAt, endsAt]), max([checkInAt, startsAt]))),
  };
}

/** With this much of a visit still to run, her leaving is news to the family and a gap on the board. */
export const LEFT_EARLY_MINUTES = 30;

type Hours = ReturnType<typeof hoursOf>;

export const leastStay = (settings: { evv_short_visit_percent: number; evv_short_visit_minutes: number }) => ({
  percent: settings.evv_short_visit_percent,
  missingMinutes: settings.evv_short_visit_minutes,
});

/** Both tests have to fail, so that a quarter of an hour off a one-hour visit troubles nobody. */
export function isShort({ bookedMinutes, stayedMinutes }: Hours, least: { percent: number; missingMinutes: number }) {
  return stayedMinutes * 100 < bookedMinutes * least.percent && bookedMinutes - stayedMinutes >= least.missingMinutes;
}

export const priceOfMissingHours = (grossIrr: bigint, { bookedMinutes, stayedMinutes }: Hours) =>
  floorToToman((grossIrr * BigInt(bookedMinutes - stayedMinutes)) / BigInt(bookedMinutes));
