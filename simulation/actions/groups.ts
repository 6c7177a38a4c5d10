import { acceptRequest } from "@/lib/booking/answer-request";
import { askMore, askSeveral, turnDown } from "@/lib/needs/ask-several";
import { moreToAsk } from "@/lib/needs/asking";
import { action, NOTHING, ONCE } from "../action";
import { race } from "../race";
import type { View } from "../view";
import { aPlan, isQuiet, quoteShown } from "./requests";

// Each request of a group is then answered and paid for by the same steps as any other.

const inGroups = (view: View, status: string) =>
  view.requests.filter((request) => request.groupId && request.status === status);

export const GROUPS = [
  action({
    name: "family asks several nurses",
    among: ONCE,
    odds: (_, view) => (isQuiet(view) ? 0.5 : 0.004),
    async run(world, _, dice) {
      const { ctx, patient, address } = world.aFamily(dice);
      const [plan, kind] = [aPlan(ctx.now, dice), dice.between(0, 2)];
      const services = dice
        .shuffle(world.nurses)
        .slice(0, dice.between(2, 4))
        .flatMap((nurse) => nurse.services[kind] ?? []);
      const shownTotals: Record<string, bigint> = {};
      for (const service of services) shownTotals[service.code] = (await quoteShown(world, service, plan)).grossIrr;
      const wish = { ...plan, patient, address, requiredGender: "any", notes: null } as const;
      return askSeveral(ctx, { ...wish, submissionKey: dice.uuid(), nurses: Object.keys(shownTotals), shownTotals });
    },
  }),
  action({
    name: "every nurse of a group accepts at once",
    among: (view) => inGroups(view, "pending_nurse_response"),
    odds: 0.2,
    async run(world, { groupId }, dice) {
      const waiting = await world.sql<{ code: string; nurseId: number }[]>`
        select code, nurse_id::int from booking_requests where group_id = ${groupId} and status = 'pending_nurse_response' order by id`;
      if (waiting.length < 2) return NOTHING;
      return race(
        world,
        dice,
        waiting.map((request) => () => acceptRequest(world.nurseOf(request).ctx, request)),
      );
    },
  }),
  action({
    name: "family asks more nurses",
    among: (view) => inGroups(view, "pending_nurse_response"),
    odds: 0.05,
    async run(world, request) {
      const [offer] = (await moreToAsk(world.familyOf(request), request.code))?.offers ?? [];
      if (!offer) return NOTHING;
      const picks = { nurses: [offer.variant], shownTotals: { [offer.variant]: offer.totalIrr } };
      return askMore(world.familyOf(request), { code: request.code, ...picks });
    },
  }),
  action({
    name: "family turns down the nurse who accepted",
    among: (view) => inGroups(view, "accepted_awaiting_payment"),
    odds: ({ isVerifying }) => (isVerifying ? 0.3 : 0.05),
    run: (world, request) => turnDown(world.familyOf(request), request),
  }),
];
