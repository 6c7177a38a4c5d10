import { differenceInHours } from "date-fns";
import { answerExtraTime, proposeExtraTime } from "@/lib/changes/extra-time";
import { visitChoices } from "@/lib/changes/visit-choices";
import { action, NOTHING, sideOf } from "../action";

// It is accepted and paid for by the same steps as any request.

const proposal = (by: "family" | "nurse") =>
  action({
    name: `${by} proposes extra time`,
    among: ({ visits, now }) =>
      visits.filter(
        ({ status, isExtraTime, startsAt, staysUntil }) =>
          (status === "scheduled" || status === "in_progress") &&
          !isExtraTime &&
          differenceInHours(startsAt, now) < 24 &&
          now < staysUntil,
      ),
    odds: ({ status }) => (status === "in_progress" ? 0.015 : 0.004),
    async run(world, visit, dice) {
      const ctx = sideOf(world, visit, by);
      const { extraTime = [] } = await visitChoices(ctx, visit.code);
      if (extraTime.length === 0) return NOTHING;
      const { minutes, grossIrr } = dice.pick(extraTime.slice(0, 5));
      return proposeExtraTime(ctx, { code: visit.code, minutes, shownTotalIrr: grossIrr });
    },
  });

export const EXTRA_TIME = [
  proposal("family"),
  proposal("nurse"),
  action({
    name: "extra time is turned down",
    among: ({ requests }) => requests.filter(({ kind }) => kind === "extra time"),
    odds: 0.05,
    run: (world, request, dice) =>
      answerExtraTime(sideOf(world, request, dice.pick(["family", "nurse"])), { code: request.code, accepts: false }),
  }),
];
