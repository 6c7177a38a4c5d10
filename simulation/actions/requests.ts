import { addHours } from "date-fns";
import { acceptRequest, rejectRequest } from "@/lib/booking/answer-request";
import { createRequest } from "@/lib/booking/create-request";
import { type Plan, quoteFor } from "@/lib/booking/schedule";
import { withdrawRequest } from "@/lib/booking/withdraw-request";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { type BookableVariant, stillBookable } from "@/lib/offerings/bookable-variants";
import { action } from "../action";
import type { Dice } from "../dice";
import type { View } from "../view";
import type { World } from "../world";

/** Few, so that requests clash and one jump of the clock reaches many visits. */
export const START_TIMES = ["08:00", "14:00", "20:00"];

const unanswered = ({ requests }: View) => requests.filter(({ status }) => status === "pending_nurse_response");

export const isQuiet = ({ requests }: View) => !requests.some(({ isPressing }) => isPressing);

export function aPlan(now: Date, dice: Dice) {
  const [today, startTime] = [tehranDay(now), dice.pick(START_TIMES)];
  const first = dice.between(tehranInstant(today, startTime) > addHours(now, 2) ? 0 : 1, 3);
  const days = Array.from({ length: dice.pick([1, 1, 2, 2, 3, 4]) }, (_, next) => shiftDay(today, first + next));
  return { days, startTime, minutes: dice.pick([330, 360]) };
}

/** What a form would show now, and the surcharge and holidays behind it. */
export async function quoteShown({ system }: World, listed: BookableVariant, plan: Plan) {
  const [service = listed] = await stillBookable(system, [listed.id]);
  const holidays = await holidaysBetween(system, tehranDay(system.now), "2099-01-01");
  return { ...quoteFor(service, plan, 0, holidays), surchargeBp: service.holidaySurchargeBp, holidays };
}

export const REQUESTS = [
  action({
    name: "family requests visits",
    among: ({ nurses }) => nurses.filter(({ isVerified }) => isVerified),
    // In bursts, since the clock can hardly jump while somebody has half an hour to pay.
    odds: (_, view) => (isQuiet(view) ? 0.3 : 0.002),
    async run(world, standing, dice) {
      const { ctx, patient, address } = world.aFamily(dice);
      const service = dice.pick(world.nurseOf(standing).services);
      const plan = aPlan(ctx.now, dice);
      return createRequest(ctx, {
        ...plan,
        patient,
        address,
        submissionKey: dice.uuid(),
        variant: service.code,
        requiredGender: "any",
        notes: null,
        shownTotalIrr: (await quoteShown(world, service, plan)).grossIrr,
      });
    },
  }),
  action({
    name: "nurse accepts",
    among: unanswered,
    odds: ({ requestId }) => (requestId % 40 === 0 ? 0.02 : 0.7),
    run: (world, request) => acceptRequest(world.nurseOf(request).ctx, request),
  }),
  action({
    name: "nurse rejects",
    among: unanswered,
    odds: 0.02,
    run: (world, request) => rejectRequest(world.nurseOf(request).ctx, { code: request.code, reason: null }),
  }),
  action({
    name: "family withdraws",
    among: ({ requests }) => requests,
    odds: ({ isVerifying, kind }) => (isVerifying ? (kind === "period" ? 0.15 : 0.6) : 0.002),
    run: (world, request) => withdrawRequest(world.familyOf(request), request),
  }),
];
