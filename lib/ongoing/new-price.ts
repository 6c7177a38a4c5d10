import { addDays, min } from "date-fns";
import { fullPeriodIrr, laterDay } from "@/lib/booking/patterns";
import { changeSchedule, tendScheduleOf } from "@/lib/booking/schedules";
import { tehranInstant } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";
import { paymentCeilingFor } from "@/lib/providers/gateways";
import { type Arrangement, firstUnpaidDay, lockMyArrangement, quoteOf } from "./arrangement";
import { redraw } from "./draw-period";
import { lastDayByNotice } from "./notice";
import { isAgreed, NO_NEW_PRICE, periodAfter, periodOf } from "./periods";

const ANSWER_DAYS = 7;

/** The first period that is unpaid and begins after the days of notice. */
export async function firstRepriceablePeriod(ctx: Context, arrangement: Arrangement): Promise<string> {
  const afterNotice = periodAfter(arrangement.schedule, periodOf(arrangement.schedule, await lastDayByNotice(ctx)));
  return laterDay(afterNotice, firstUnpaidDay(arrangement));
}

/** The old price stands unless the family agrees. It takes the place of a proposal that has not been answered. */
export async function proposePrice(
  ctx: Context,
  { code, priceIrr }: { code: string; priceIrr: bigint },
): Promise<void> {
  requireActor(ctx, "nurse");
  await limitRate(ctx, `new-price:${ctx.actor.nurseId}`, { uses: 10, minutes: 24 * 60 });
  await transact(ctx, async (tx) => {
    const arrangement = await lockMyArrangement(tx, code);
    const { schedule } = arrangement;
    if (schedule.lastDay || isAgreed(schedule)) throw new AppError("state_changed");
    if (priceIrr === schedule.priceIrr) throw new AppError("price_is_same");
    const periodIrr = fullPeriodIrr(
      schedule,
      quoteOf(arrangement, [schedule.firstDay], priceIrr).grossIrr,
      arrangement.first.variantSnapshotJson.holidaySurchargeBp,
    );
    if (periodIrr > ((await paymentCeilingFor(tx, schedule.nurseId)) ?? periodIrr))
      throw new AppError("period_above_ceiling");

    const newPriceFrom = await firstRepriceablePeriod(tx, arrangement);
    const deadline = min([addDays(tx.now, ANSWER_DAYS), tehranInstant(newPriceFrom)]);
    await changeSchedule(tx, schedule, { newPriceIrr: priceIrr, newPriceFrom, newPriceAnswerBy: deadline });
    await tendScheduleOf(tx, { scheduleId: schedule.id });
    await notify(tx, { customerId: schedule.customerId }, "price_proposed", code, {
      startsAt: tehranInstant(newPriceFrom),
      deadline,
    });
  });
}

/** The nurse's own "no" takes her proposal back. */
export async function answerPrice(
  ctx: Context,
  input: { code: string; accepts: boolean; shownPriceIrr: bigint },
): Promise<void> {
  requireActor(ctx, "family", "nurse");
  const side = ctx.actor.kind;
  if (side === "nurse" && input.accepts) throw new AppError("forbidden");
  await transact(ctx, async (tx) => {
    const arrangement = await lockMyArrangement(tx, input.code);
    const { newPriceIrr, newPriceAnswerBy, nurseId } = arrangement.schedule;
    if (!newPriceAnswerBy || newPriceAnswerBy <= tx.now) throw new AppError("state_changed");
    if (newPriceIrr !== input.shownPriceIrr) throw new AppError("price_changed");
    const schedule = await changeSchedule(
      tx,
      arrangement.schedule,
      input.accepts ? { newPriceAnswerBy: null } : NO_NEW_PRICE,
    );
    if (input.accepts) await redraw(tx, { ...arrangement, schedule });
    await withdrawSms(tx, input.code, "balinyaarNewPrice");
    if (side === "family")
      await notify(tx, { nurseId }, input.accepts ? "my_price_agreed" : "my_price_declined", input.code);
  });
}
