import { addHours } from "date-fns";
import { acceptRequest, rejectRequest } from "@/lib/booking/answer-request";
import { createRequest } from "@/lib/booking/create-request";
import { quoteFor } from "@/lib/booking/schedule";
import { withdrawRequest } from "@/lib/booking/withdraw-request";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { action } from "../action";
import type { View } from "../view";

/** Few, so that requests clash and one jump of the clock reaches many visits. */
export const START_TIMES = ["08:00", "14:00", "20:00"];

const unanswered = ({ requests }: View) => requests.filter(({ status }) => status === "pending_nurse_response");

export const isQuiet = ({ requests }: View) => !requests.some(({ isPressing }) => isPressing);

export const REQUESTS = [
  action({
    name: "family requests visits",
    among: ({ nurses }) => nurses.filter(({ isVerified }) => isVerified),
    // In bursts, since the clock can hardly jump while somebody has half an hour to pay.
    odds: (_, view) => (isQuiet(view) ? 0.3 : 0.002),
    run(world, standing, dice) {
      const { ctx, patient, address } = dice.pick(world.families);
      const service = dice.pick(world.nurseOf(standing).services);
      const [today, startTime] = [tehranDay(ctx.now), dice.pick(START_TIMES)];
      const first = dice.between(tehranInstant(today, startTime) > addHours(ctx.now, 2) ? 0 : 1, 3);
      const days = Array.from({ length: dice.pick([1, 1, 2, 2, 3, 4]) }, (_, next) => shiftDay(today, first + next));
      const plan = { days, startTime, minutes: dice.pick([330, 360]) };
      return createRequest(ctx, {
        ...plan,
        patient,
        address,
        submissionKey: dice.uuid(),
        variant: service.code,
        requiredGender: "any",
        notes: null,
        shownTotalIrr: quoteFor(service, plan, 0).grossIrr,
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
