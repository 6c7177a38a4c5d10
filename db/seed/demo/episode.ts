import { randomUUID } from "node:crypto";
import { addHours, addMinutes } from "date-fns";
import { acceptRequest } from "@/lib/booking/answer-request";
import { saveCareInstructions } from "@/lib/booking/care-instructions";
import { createRequest } from "@/lib/booking/create-request";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { receiveCallback } from "@/lib/payments/receive-callback";
import { startPayment } from "@/lib/payments/start-payment";
import { type FamilyContext, type NurseContext, systemContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { recordEvent } from "@/lib/platform/events";
import { listReviews, publishReview } from "@/lib/reviews/moderation";
import { writeReview } from "@/lib/reviews/write-review";
import { checkIn } from "@/lib/visits/check-in";
import { checkOut } from "@/lib/visits/check-out";
import { familyBooking } from "@/lib/visits/family-visits";
import type { Cast } from "./cast";
import { cycle } from "./nurses";
import { DEMO_HOME } from "./people";

export type Moment = { at: Date; run: () => Promise<unknown> };
export type Parties = { family: FamilyContext; nurse: NurseContext; booking: string };

/** One booking of one visit. `family` and `nurse` are places in the cast. */
export type Episode = {
  bookedDaysAgo: number;
  /** From booking to visit; the same day unless given. */
  noticeDays?: number;
  family: number;
  nurse: number;
  review?: { rating: number; tags: string[]; body: string | null; isWaiting?: boolean };
  /** What else happens, just after the visit, or after the booking if the visit is still to come. */
  sequel?: (parties: Parties, cast: Cast) => Promise<unknown>;
};

const CARE = {
  allergies: "پنی‌سیلین",
  medications: "متفورمین ۵۰۰، بعد از شام",
  currentConditions: "دیابت نوع دو",
  specialInstructions: null,
  emergencyContactName: "بهرام نمونه",
  emergencyContactPhone: "+989990009999",
};
const START_TIME = "20:00";
const LONGEST_VISIT_HOURS = 12;

async function book(
  family: Cast["families"][number],
  { ctx: nurse, variant }: Cast["nurses"][number],
  day: string,
  serial: number,
): Promise<string> {
  const { ctx, patient, address } = family;
  for (let search = 0; search < 5 + (serial % 4); search++) await recordEvent(ctx, "searched");
  for (let view = 0; view < 2 + (serial % 3); view++) await recordEvent(ctx, "profile_viewed");

  const { code } = await createRequest(ctx, {
    submissionKey: randomUUID(),
    variant: variant.code,
    patient,
    address,
    requiredGender: "any",
    days: [day],
    startTime: START_TIME,
    minutes: variant.durationMinutes,
    notes: null,
    shownTotalIrr: variant.priceIrr,
  });
  await acceptRequest(nurse, { code });
  await saveCareInstructions(ctx, { code, ...CARE });

  const { bankUrl } = await startPayment(ctx, { code, locale: "fa" });
  await fetch(bankUrl, { method: "POST", body: new URLSearchParams({ choice: "pay" }), redirect: "manual" });
  const fields = { Authority: bankUrl.slice(bankUrl.lastIndexOf("/") + 1), Status: "OK" };
  await receiveCallback(systemContext(ctx.runtime), { provider: "zarinpal", fields });
  return code;
}

async function leaveReview(
  { family, booking }: Parties,
  { moderator }: Cast,
  { isWaiting, ...review }: NonNullable<Episode["review"]>,
) {
  await writeReview(family, { booking, ...review });
  if (isWaiting) return;
  const waiting = await listReviews(moderator, { status: "pending_moderation", page: 1 });
  await publishReview(moderator, found(waiting.items.filter(({ bookingCode }) => bookingCode === booking)));
}

export function momentsOf(episode: Episode, serial: number, cast: Cast, present: Date): Moment[] {
  const { review, sequel, noticeDays = 0 } = episode;
  const [family, nurse] = [cycle(cast.families, episode.family), cycle(cast.nurses, episode.nurse)];
  const parties = { family: family.ctx, nurse: nurse.ctx, booking: "" };
  const bookedOn = shiftDay(tehranDay(present), -episode.bookedDaysAgo);
  const day = shiftDay(bookedOn, noticeDays);
  const bookedAt = addMinutes(tehranInstant(bookedOn, "09:00"), serial * 7);
  const startsAt = tehranInstant(day, START_TIME);
  const afterwards = addHours(startsAt, LONGEST_VISIT_HOURS + 3);

  const fix = { ...DEMO_HOME, accuracyMeters: 15 };
  const visit = async () => found((await familyBooking(family.ctx, parties.booking)).visits);
  return [
    { at: bookedAt, run: async () => (parties.booking = await book(family, nurse, day, serial)) },
    { at: startsAt, run: async () => checkIn(nurse.ctx, { code: (await visit()).code, fix, doorCode: null }) },
    {
      at: addMinutes(startsAt, nurse.variant.durationMinutes),
      run: async () => checkOut(nurse.ctx, { code: (await visit()).code, fix }),
    },
    { at: afterwards, run: async () => review && leaveReview(parties, cast, review) },
    { at: afterwards < present ? afterwards : addHours(bookedAt, 2), run: async () => sequel?.(parties, cast) },
  ];
}
