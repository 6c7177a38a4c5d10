import { isDeepStrictEqual } from "node:util";
import { addHours } from "date-fns";
import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { customerAddresses } from "@/db/schema";
import { endRequest } from "@/lib/booking/end-request";
import { expireUnpaidRequestsOf } from "@/lib/booking/expire-request";
import { busyTimes } from "@/lib/booking/holds";
import { insertRequest, termsOf } from "@/lib/booking/insert-request";
import { lastLicensedDay } from "@/lib/booking/licensed-days";
import { laterDay } from "@/lib/booking/patterns";
import { passOnLink } from "@/lib/booking/payment-links";
import { openPaymentWindow, takesPayment } from "@/lib/booking/payment-window";
import { type BookingRequest, visitsOfRequest } from "@/lib/booking/requests";
import { MAX_DAYS_AHEAD, overlap } from "@/lib/booking/schedule";
import { noteOnSchedule, type Schedule } from "@/lib/booking/schedules";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { availabilityOf } from "@/lib/offerings/availability";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";
import { isWithinRate } from "@/lib/platform/rate-limit";
import type { Tx } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { type Arrangement, firstUnpaidDay, quoteOf } from "./arrangement";
import { payBy, periodAfter, periodOf, priceFor, usualDays } from "./periods";

type Gap = { day: string; why: "clash" | "day_off" | "licence" };

/** A period's visits that can still be booked, and the days that are wanted but that its nurse cannot make. */
async function planPeriod(ctx: Context, arrangement: Arrangement, periodStart: string) {
  const { schedule, first, open } = arrangement;
  const usual = usualDays(schedule, periodStart, schedule.periodDays);
  const holidays = await holidaysBetween(ctx, periodStart, periodAfter(schedule, periodStart));
  const isWanted = (day: string) =>
    !schedule.skippedDays.includes(day) && !(schedule.skipsHolidays && holidays.some((holiday) => holiday.day === day));
  const priceIrr = priceFor(schedule, periodStart);
  const earliest = addHours(ctx.now, (await readSettings(ctx)).booking_min_notice_hours);
  const wanted = quoteOf(arrangement, usual.filter(isWanted), priceIrr).visits.filter(
    ({ startsAt }) => startsAt >= earliest,
  );

  const mayWork = await mayStillDeliver(ctx, first.variantId);
  const licensedUntil = await lastLicensedDay(ctx, first.variantId);
  const busy = await busyTimes(ctx, schedule.nurseId, open);
  const { daysOff } = await availabilityOf(ctx, schedule.nurseId);
  const gaps = wanted.flatMap((visit): Gap[] => {
    const day = tehranDay(visit.startsAt);
    if (!mayWork || day > (licensedUntil ?? day)) return [{ day, why: "licence" }];
    if (daysOff.includes(day)) return [{ day, why: "day_off" }];
    return busy.some((taken) => overlap(taken, visit)) ? [{ day, why: "clash" }] : [];
  });
  const days = wanted.map(({ startsAt }) => tehranDay(startsAt)).filter((day) => !gaps.some((gap) => gap.day === day));
  return { periodStart, priceIrr, gaps, quote: quoteOf(arrangement, days, priceIrr, holidays) };
}

type PeriodPlan = Awaited<ReturnType<typeof planPeriod>>;

/**
 * The first unpaid period in which anything can be booked. With none within the horizon it is the last, which has no
 * visits and still names the days that are lost, or null if no period is left.
 */
export async function planNextPeriod(ctx: Context, arrangement: Arrangement): Promise<PeriodPlan | null> {
  const { schedule } = arrangement;
  const today = tehranDay(ctx.now);
  const horizon = schedule.lastDay ?? shiftDay(today, MAX_DAYS_AHEAD);
  const gaps: Gap[] = [];
  const unpaidFrom = firstUnpaidDay(arrangement);
  let plan: PeriodPlan | undefined;
  for (
    let start = periodOf(schedule, laterDay(unpaidFrom, today));
    start <= horizon;
    start = periodAfter(schedule, start)
  ) {
    plan = await planPeriod(ctx, arrangement, start);
    gaps.push(...plan.gaps);
    // A period that she is wholly booked for is passed over. One that she may not work is as far as it goes.
    if (plan.quote.visits.length > 0 || plan.gaps.some(({ why }) => why === "licence")) break;
  }
  return plan ? { ...plan, gaps } : null;
}

/** The family may have corrected its street or its point. It cannot change the district while the care runs. */
async function addressNow(tx: Tx, first: BookingRequest) {
  const { addressLine, postalCode, location } = only(
    await tx.db.select().from(customerAddresses).where(eq(customerAddresses.id, first.customerAddressId)),
  );
  return { ...first.addressSnapshotJson, addressLine, postalCode, location };
}

async function isDrawnAs(tx: Tx, request: BookingRequest, { quote }: PeriodPlan): Promise<boolean> {
  const starts = (visits: { startsAt: Date }[]) => visits.map(({ startsAt }) => startsAt.getTime()).join();
  return (
    request.grossPriceIrr === quote.grossIrr && starts(await visitsOfRequest(tx, request)) === starts(quote.visits)
  );
}

const ONCE = { uses: 1, minutes: 60 * 24 * 60 };

async function raiseGaps(tx: Tx, schedule: Schedule, gaps: Gap[]): Promise<void> {
  const news = [];
  for (const gap of gaps) if (await isWithinRate(tx, `gap:${schedule.id}:${gap.day}`, ONCE)) news.push(gap);
  if (!news[0]) return;
  const facts = { count: news.length, startsAt: tehranInstant(news[0].day, schedule.startTime) };
  await notify(tx, { customerId: schedule.customerId }, "ongoing_gap", schedule.code, facts);
  await notify(tx, { nurseId: schedule.nurseId }, "my_ongoing_gap", schedule.code, facts);
}

/**
 * Makes the request that awaits payment match the next period, which its nurse has already agreed to. A request's terms
 * are frozen, so one that no longer matches is closed and another drawn. Money paid on the old one goes back.
 */
export async function drawPeriod(
  tx: Tx,
  arrangement: Arrangement,
): Promise<{ open?: BookingRequest; plan: PeriodPlan | null }> {
  const { schedule, first, paid, open } = arrangement;
  await expireUnpaidRequestsOf(tx, schedule.nurseId);
  const plan = await planNextPeriod(tx, arrangement);
  if (plan) await raiseGaps(tx, schedule, plan.gaps);
  const addressSnapshotJson = await addressNow(tx, first);
  const isSamePlace = isDeepStrictEqual(open?.addressSnapshotJson, addressSnapshotJson);
  if (open && plan && isSamePlace && (await isDrawnAs(tx, open, plan))) return { open, plan };
  if (open) await endRequest(tx, open, "closed_by_platform", { isRedrawn: true });
  if (!plan?.quote.visits[0]) return { plan };

  const variantSnapshotJson = { ...first.variantSnapshotJson, priceIrr: String(plan.priceIrr) };
  const period = { scheduleId: schedule.id, periodStart: plan.periodStart, variantSnapshotJson, addressSnapshotJson };
  const terms = { ...termsOf(first), ...period, customerNotes: first.customerNotes, nurseResponseDeadlineAt: tx.now };
  const request = await insertRequest(tx, terms, plan.quote);
  await passOnLink(tx, open ?? paid ?? first, request);
  await noteOnSchedule(tx, schedule.id, { reminders: 0, tendAt: tx.now });
  return { open: await openPaymentWindow(tx, request, payBy(request.startsAt, tx.now)), plan };
}

/** After a change by one of the sides. A period that has yet to be drawn up will be drawn by the new terms anyway. */
export async function redraw(tx: Tx, arrangement: Arrangement): Promise<void> {
  const { open, schedule } = arrangement;
  if (open && takesPayment(open, tx.now)) await drawPeriod(tx, arrangement);
  await noteOnSchedule(tx, schedule.id, { tendAt: tx.now });
}
