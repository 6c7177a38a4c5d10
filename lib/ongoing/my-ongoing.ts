import { and, desc, eq, not } from "drizzle-orm";
import { bookingRequests, recurringBookingSchedules } from "@/db/schema";
import { laterDay } from "@/lib/booking/patterns";
import { statusAt, visitsOfRequest } from "@/lib/booking/requests";
import type { Schedule } from "@/lib/booking/schedules";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { shiftDay, tehranDay } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { type Arrangement, firstUnpaidDay, mySchedules, quoteOf, readArrangement } from "./arrangement";
import { planNextPeriod } from "./draw-period";
import { firstRepriceablePeriod } from "./new-price";
import { previewNotice } from "./notice";
import { isAgreed } from "./periods";
import { skippableDays } from "./skip-days";

const schedules = recurringBookingSchedules;
const RECENT_PERIODS = 6;
const SKIPPABLE_WEEKS = 8;

const awaitsPriceAnswer = ({ newPriceAnswerBy }: Schedule, now: Date) =>
  newPriceAnswerBy !== null && now < newPriceAnswerBy;

async function summarize(ctx: Context, { schedule, first }: Arrangement) {
  const { code, status, weekdays, startTime, minutes, periodDays, skipsHolidays, lastDay, ending } = schedule;
  const { city, district } = first.addressSnapshotJson;
  return {
    ...{ code, status, weekdays, startTime, minutes, periodDays, skipsHolidays, lastDay, ending },
    service: first.variantSnapshotJson,
    place: { city, district },
    // A nurse learns a name from a paid visit, and keeps it only as long as that.
    patientName: ctx.actor.kind === "family" ? first.patientSnapshotJson.displayName : null,
    nurseName: (await nurseIdentity(ctx, schedule.nurseId)).name,
    awaitsPriceAnswer: awaitsPriceAnswer(schedule, ctx.now),
  };
}

export type OngoingSummary = Awaited<ReturnType<typeof summarize>>;

/** Those that have begun and not ended. */
export async function listMyOngoingCare(ctx: Context): Promise<OngoingSummary[]> {
  const rows = await ctx.db
    .select()
    .from(schedules)
    .where(and(mySchedules(ctx), eq(schedules.status, "active")))
    .orderBy(desc(schedules.id));
  return Promise.all(rows.map(async (schedule) => summarize(ctx, await readArrangement(ctx, schedule))));
}

/** A day off that she marks once the family has been asked to pay for it is still hers to make. */
async function gapsOf(ctx: Context, arrangement: Arrangement) {
  const asked = arrangement.open ? await visitsOfRequest(ctx, arrangement.open) : [];
  const gaps = (await planNextPeriod(ctx, arrangement))?.gaps ?? [];
  return gaps.filter(({ day, why }) => why !== "day_off" || !asked.some(({ startsAt }) => tehranDay(startsAt) === day));
}

export type OngoingCare = Awaited<ReturnType<typeof myOngoingCare>>;

export async function myOngoingCare(ctx: Context, code: string) {
  const schedule = found(
    await ctx.db
      .select()
      .from(schedules)
      .where(and(mySchedules(ctx), eq(schedules.code, code))),
  );
  const arrangement = await readArrangement(ctx, schedule);
  const { newPriceIrr, newPriceFrom, newPriceAnswerBy, skippedDays } = schedule;
  const isRunning = schedule.status !== "ended" && arrangement.paid !== undefined;
  const isNurse = ctx.actor.kind === "nurse";
  const requests = await ctx.db
    .select()
    .from(bookingRequests)
    .where(and(eq(bookingRequests.scheduleId, schedule.id), not(bookingRequests.isRedrawn)))
    .orderBy(desc(bookingRequests.id))
    .limit(RECENT_PERIODS);

  const perVisit = (priceIrr: bigint) =>
    quoteOf(arrangement, [schedule.firstDay], priceIrr)[isNurse ? "payoutIrr" : "grossIrr"];
  const lastShown = skippedDays.reduce(laterDay, shiftDay(firstUnpaidDay(arrangement), SKIPPABLE_WEEKS * 7));
  const skippable = skippableDays(arrangement, ctx.now).filter((day) => day <= lastShown);
  const hasNewPrice = newPriceIrr && newPriceFrom && (isAgreed(schedule) || awaitsPriceAnswer(schedule, ctx.now));
  return {
    ...(await summarize(ctx, arrangement)),
    side: isNurse ? ("nurse" as const) : ("family" as const),
    isRunning,
    priceIrr: schedule.priceIrr,
    visitIrr: perVisit(schedule.priceIrr),
    newPrice: hasNewPrice
      ? { priceIrr: newPriceIrr, visitIrr: perVisit(newPriceIrr), from: newPriceFrom, answerBy: newPriceAnswerBy }
      : null,
    repriceFrom:
      isRunning && !schedule.lastDay && !isAgreed(schedule) ? await firstRepriceablePeriod(ctx, arrangement) : null,
    notice: isRunning && !schedule.lastDay ? await previewNotice(ctx, schedule) : null,
    gaps: isRunning ? await gapsOf(ctx, arrangement) : [],
    skippable: isRunning ? skippable : [],
    skippedDays: skippable.filter((day) => skippedDays.includes(day)),
    paidBooking: arrangement.paid?.code,
    periods: requests.map((request) => ({
      code: request.code,
      status: statusAt(request, ctx.now),
      startsAt: request.startsAt,
      visitCount: request.sessionCount,
      amountIrr: isNurse ? request.nursePayoutAmount : request.grossPriceIrr,
      payBy: request.paymentDeadlineAt,
    })),
  };
}
