import { min, subHours } from "date-fns";
import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { customerProfiles, recurringBookingSchedules, users } from "@/db/schema";
import { lastLicensedDay } from "@/lib/booking/licensed-days";
import { askToPay } from "@/lib/booking/payment-links";
import { type BookingRequest, visitsOfRequest } from "@/lib/booking/requests";
import { changeSchedule, noteOnSchedule, type Schedule } from "@/lib/booking/schedules";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import type { Ending } from "@/lib/vocabulary/changes";
import { type Arrangement, lockArrangement, runningSchedulesOf, tellSides } from "./arrangement";
import { drawPeriod } from "./draw-period";
import { isAgreed, NO_NEW_PRICE, reminderTimes } from "./periods";

/** Closes an arrangement that has nothing left to draw up. Paid visits stand. */
async function finish(tx: Tx, schedule: Schedule, ending: Ending): Promise<void> {
  await move(tx, recurringBookingSchedules, schedule, "ended", { ending, tendAt: null, ...NO_NEW_PRICE });
  await withdrawSms(tx, schedule.code, "balinyaarNewPrice", "balinyaarOngoingGap");
}

/** A proposed price lapses unanswered, and an agreed one becomes the price once a period has been paid at it. */
async function settlePrice(tx: Tx, { schedule, paid }: Arrangement): Promise<Schedule> {
  const { newPriceIrr, newPriceFrom, newPriceAnswerBy } = schedule;
  if (!newPriceIrr || !newPriceFrom) return schedule;
  if (newPriceAnswerBy && newPriceAnswerBy <= tx.now) {
    await notify(tx, { nurseId: schedule.nurseId }, "my_price_declined", schedule.code);
    return changeSchedule(tx, schedule, NO_NEW_PRICE);
  }
  const hasBegun = paid?.variantSnapshotJson.priceIrr === String(newPriceIrr) && isAgreed(schedule);
  return hasBegun ? changeSchedule(tx, schedule, { ...NO_NEW_PRICE, priceIrr: newPriceIrr }) : schedule;
}

/** Sends the latest message that is due about an unpaid period. Returns when the next one is. */
async function remind(tx: Tx, open: BookingRequest, sent: number, scheduleId: number): Promise<Date | undefined> {
  const deadline = open.paymentDeadlineAt ?? open.startsAt;
  const times = reminderTimes(deadline, (await readSettings(tx)).ongoing_link_days);
  const due = times.filter((at) => at <= tx.now).length;
  if (due > sent && tx.now < deadline) {
    const isLast = due === times.length;
    await askToPay(tx, open, deadline, isLast ? "period_unpaid" : "period_due");
    if (isLast)
      await notify(tx, { nurseId: open.nurseId }, "my_period_unpaid", open.code, { ...factsOfRequest(open), deadline });
    await noteOnSchedule(tx, scheduleId, { reminders: due });
  }
  return times[due];
}

async function isFamilyGone(tx: Tx, { customerId }: Schedule): Promise<boolean> {
  const { isActive } = only(
    await tx.db
      .select({ isActive: users.isActive })
      .from(customerProfiles)
      .innerJoin(users, eq(users.id, customerProfiles.userId))
      .where(eq(customerProfiles.id, customerId)),
  );
  return !isActive;
}

/** Does what is due for an arrangement that has begun. Returns when to look again, or why it is over. */
async function carryOn(tx: Tx, arrangement: Arrangement): Promise<Date | Ending> {
  const { schedule, paid } = arrangement;
  const tomorrow = tehranInstant(shiftDay(tehranDay(tx.now), 1));
  if (await isFamilyGone(tx, schedule)) {
    // Unlike notice, nothing has announced this to her.
    await notify(tx, { nurseId: schedule.nurseId }, "my_ongoing_ended", schedule.code);
    return "family";
  }
  // Its own timer is about to end it, and will say whether the arrangement goes with it.
  const deadline = arrangement.open?.paymentDeadlineAt;
  if (deadline && deadline <= tx.now) return tomorrow;

  // Her time is held one period ahead: the next is drawn up when the last one that was paid for begins.
  const drawsAt = paid?.periodStart ? tehranInstant(paid.periodStart) : tx.now;
  if (!arrangement.open && !schedule.lastDay && drawsAt > tx.now) return drawsAt;

  // Once the family has been asked to pay, what it was asked for changes only if she can no longer make it.
  const { open: asked } = arrangement;
  const stands = asked && (schedule.reminders > 0 || asked.heldForPaymentUntil) && (await canBeMade(tx, asked));
  const { open, plan } = stands ? { open: asked, plan: null } : await drawPeriod(tx, arrangement);
  if (open)
    return min([
      tomorrow,
      (await remind(tx, open, open.id === asked?.id ? schedule.reminders : 0, schedule.id)) ?? tomorrow,
    ]);

  const firstLost = plan?.gaps.find(({ why }) => why === "licence");
  if (firstLost) {
    // She has until the day before to renew or be reinstated.
    const givesUpAt = subHours(tehranInstant(firstLost.day, schedule.startTime), 24);
    return givesUpAt <= tx.now ? "nurse_unavailable" : min([tomorrow, givesUpAt]);
  }
  const { ending, lastDay } = schedule;
  return ending && lastDay && (ending === "unpaid" || tehranDay(tx.now) > lastDay) ? ending : tomorrow;
}

async function canBeMade(tx: Tx, request: BookingRequest): Promise<boolean> {
  const lastDay = await lastLicensedDay(tx, request.variantId);
  const isLicensed = (await visitsOfRequest(tx, request)).every(
    ({ startsAt }) => !lastDay || tehranDay(startsAt) <= lastDay,
  );
  return isLicensed && (await mayStillDeliver(tx, request.variantId));
}

/** The one timer of ongoing care. It works from how things stand, so a period is never drawn up twice. */
export async function tendSchedule(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const arrangement = await lockArrangement(tx, eq(recurringBookingSchedules.id, id));
    const { paid, open } = arrangement;
    let { schedule } = arrangement;
    if (!schedule.tendAt || schedule.tendAt > tx.now) return;
    if (schedule.status === "ended" || (!paid && open)) return noteOnSchedule(tx, id, { tendAt: null });
    if (!paid) return finish(tx, schedule, "never_began");

    if (schedule.status === "proposed") schedule = await move(tx, recurringBookingSchedules, schedule, "active");
    schedule = await settlePrice(tx, { ...arrangement, schedule });
    const next = await carryOn(tx, { ...arrangement, schedule });
    if (next instanceof Date) return noteOnSchedule(tx, id, { tendAt: min([next, schedule.newPriceAnswerBy ?? next]) });
    await finish(tx, schedule, next);
    // Notice was announced when it was given.
    if (next === "unpaid" || next === "nurse_unavailable") await tellSides(tx, schedule, "ongoing_ended");
  });
}

export async function endSchedulesAtDeath(tx: Tx, patientId: number): Promise<void> {
  for (const { id } of await runningSchedulesOf(tx, patientId)) {
    const { schedule } = await lockArrangement(tx, eq(recurringBookingSchedules.id, id));
    if (schedule.status === "ended") continue;
    await finish(tx, schedule, "death");
    await notify(tx, { nurseId: schedule.nurseId }, "my_ongoing_ended", schedule.code);
  }
}
