import { createRequest } from "@/lib/booking/create-request";
import { daysWithin, EVERY_DAY } from "@/lib/booking/patterns";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { myOngoingCare } from "@/lib/ongoing/my-ongoing";
import { answerPrice, proposePrice } from "@/lib/ongoing/new-price";
import { giveNotice } from "@/lib/ongoing/notice";
import { skipDays } from "@/lib/ongoing/skip-days";
import { TIMERS } from "@/lib/timers/timers";
import { action, NOTHING, sideOf } from "../action";
import { doingAmong } from "../circumstances";
import type { Dice } from "../dice";
import { race } from "../race";
import { turning } from "../turning";
import type { View } from "../view";
import type { Schedule } from "../view-changes";
import type { World } from "../world";
import { isQuiet, quoteShown, START_TIMES } from "./requests";
import { asFailure } from "./timers";

// Each period is paid for by the same steps as any request.

const MOST_AT_ONCE = 6;

const running = ({ schedules }: View) => schedules.filter(({ hasBegun }) => hasBegun);

async function request(world: World, nurse: { nurseId: number }, dice: Dice): Promise<void> {
  const { ctx, patient, address } = world.aFamily(dice);
  const service = dice.pick(world.nurseOf(nurse).services);
  const [firstDay, periodDays] = [
    shiftDay(tehranDay(ctx.now), dice.between(1, 2)),
    dice.chance(0.08) ? 28 : 7,
  ] as const;
  const weekdays = dice.shuffle(EVERY_DAY).slice(0, periodDays === 7 ? dice.between(2, 3) : 1);
  const plan = { days: daysWithin(firstDay, periodDays, weekdays), startTime: dice.pick(START_TIMES), minutes: 330 };
  const { visits, grossIrr: shownTotalIrr, surchargeBp, holidays } = await quoteShown(world, service, plan);
  const { code } = await createRequest(ctx, {
    ...{ ...plan, patient, address, shownTotalIrr },
    submissionKey: dice.uuid(),
    variant: service.code,
    requiredGender: "any",
    notes: null,
    ongoing: { firstDay, periodDays, weekdays, skipsHolidays: dice.chance(0.3) },
  });
  const agreement = {
    firstDay: tehranInstant(firstDay).getTime(),
    periodDays,
    starts: visits.map(({ startsAt }) => startsAt.getTime()),
    priceIrr: service.priceIrr,
    surcharge: { rateBp: surchargeBp, days: holidays.map(({ day }) => tehranInstant(day).getTime()) },
    hourlyMinutes: service.priceUnit === "per_hour" ? plan.minutes : null,
  };
  world.arrangements.set(code, { patient, agreement, turns: [] });
}

async function skip(world: World, schedule: Schedule, dice: Dice): Promise<void> {
  const family = world.familyOf(schedule);
  const { skippable, skipsHolidays } = await myOngoingCare(family, schedule.code);
  const days = skippable.slice(0, 5).filter(() => dice.chance(0.35));
  await turning(world, schedule, { is: "skip", days: days.map((day) => tehranInstant(day).getTime()) }, () =>
    skipDays(family, { code: schedule.code, days, skipsHolidays }),
  );
}

const notice = (side: "family" | "nurse") =>
  action({
    name: `${side} gives notice`,
    among: running,
    odds: 0.0006,
    async run(world, schedule) {
      const ctx = sideOf(world, schedule, side);
      const { notice: shown } = await myOngoingCare(ctx, schedule.code);
      if (!shown) return NOTHING;
      const by = side === "family" ? side : schedule.nurseId;
      return doingAmong(
        world,
        schedule,
        ({ scheduleId, mayNurseWork, isWithStaff }) =>
          scheduleId === schedule.id && !isWithStaff && { is: "notice", by, mayNurseWork },
        () =>
          turning(world, schedule, { is: "notice" }, () =>
            giveNotice(ctx, { code: schedule.code, shownRefundIrr: shown.refundIrr }),
          ),
      );
    },
  });

const priceAnswer = (name: string, accepts: boolean, odds: number) =>
  action({
    name,
    among: (view) =>
      running(view).flatMap(({ newPriceIrr, ...schedule }) => (newPriceIrr ? { ...schedule, newPriceIrr } : [])),
    odds,
    run(world, schedule) {
      const { code, newPriceIrr: priceIrr } = schedule;
      const act = () => answerPrice(world.familyOf(schedule), { code, accepts, shownPriceIrr: priceIrr });
      return accepts ? turning(world, schedule, { is: "price_agreed", priceIrr }, act) : act();
    },
  });

export const ONGOING = [
  action({
    name: "family requests ongoing care",
    among: ({ nurses }) => nurses.filter(({ isVerified }) => isVerified),
    odds: (_, view) => (isQuiet(view) && view.schedules.length < MOST_AT_ONCE ? 0.04 : 0),
    run: request,
  }),
  action({ name: "family skips days", among: running, odds: 0.006, run: skip }),
  notice("family"),
  notice("nurse"),
  action({
    name: "nurse proposes a new price",
    among: running,
    odds: 0.012,
    async run(world, schedule, dice) {
      const { ctx } = world.nurseOf(schedule);
      const { priceIrr: wasIrr, repriceFrom } = await myOngoingCare(ctx, schedule.code);
      if (!repriceFrom) return NOTHING;
      const priceIrr = wasIrr + dice.amountUpTo(wasIrr / 5n);
      return turning(world, schedule, { is: "price_proposed", priceIrr }, () =>
        proposePrice(ctx, { code: schedule.code, priceIrr }),
      );
    },
  }),
  priceAnswer("family agrees to a new price", true, 0.08),
  priceAnswer("family declines a new price", false, 0.02),
  action({
    name: "a period is drawn up twice at once",
    among: ({ schedules, now }) => schedules.filter(({ tendAt }) => tendAt && tendAt <= now),
    odds: 0.2,
    run(world, schedule, dice) {
      const tend = () =>
        TIMERS["ongoing-care"].handle(world.system, schedule.id).catch((error) => Promise.reject(asFailure(error)));
      // Skipping days draws it up too.
      return race(world, dice, [tend, tend, ...(dice.chance(0.2) ? [() => skip(world, schedule, dice)] : [])]);
    },
  }),
];
