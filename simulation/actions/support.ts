import { addMinutes, min } from "date-fns";
import { decideVisit } from "@/lib/refunds/decide-visit";
import { openDispute, resolveDispute } from "@/lib/refunds/disputes";
import { resolveAlert } from "@/lib/support/alert-queue";
import { type AlertType, closerOf } from "@/lib/support/alert-types";
import { AWAITING_STAFF } from "@/lib/support/visit-alerts";
import type { DecisionInput } from "@/lib/visits/inputs";
import { visitFile } from "@/lib/visits/visit-file";
import { DISPUTE_OUTCOMES } from "@/lib/vocabulary/visits";
import { action, doing, REASON } from "../action";
import type { Dice } from "../dice";
import type { Doubt } from "../fairness/deeds";
import type { Visit } from "../view";
import type { World } from "../world";

const DOUBTS: Partial<Record<AlertType, Doubt>> = {
  location_mismatch: "unproven",
  short_visit: "short",
  far_check_out: "left from afar",
};

const awaitsStaff = ({ alerts }: Visit) => alerts.some((alert) => AWAITING_STAFF.includes(alert));

type Finding = DecisionInput["decision"];

async function decide(world: World, visit: Visit, decision: Finding, dice: Dice): Promise<void> {
  const { support } = world;
  const { version: shownVersion } = await visitFile(support, visit.code);
  const common = { code: visit.code, shownVersion, reasonCode: "other", notes: REASON } as const;
  if (decision === "unchanged") return decideVisit(support, { ...common, decision, times: undefined });
  if (decision !== "delivered" && decision !== "pro_rata")
    return doing(world, visit, { is: "ruling", finding: decision }, () =>
      decideVisit(support, { ...common, decision, times: undefined }),
    );

  const checkInAt = addMinutes(visit.startsAt, decision === "pro_rata" ? dice.between(20, 200) : -5);
  const checkOutAt = min([dice.chance(0.7) ? visit.staysUntil : visit.endsAt, support.now]);
  const deed = { is: "ruling", finding: decision, from: checkInAt.getTime(), until: checkOutAt.getTime() } as const;
  await doing(world, visit, deed, () =>
    decideVisit(support, { ...common, decision, times: { checkInAt, checkOutAt } }),
  );
}

const decision = (name: string, outcome: Finding, odds: (visit: Visit) => number) =>
  action({
    name,
    among: ({ visits }) => visits.filter(awaitsStaff),
    odds,
    run: (world, visit, dice) => decide(world, visit, outcome, dice),
    isChore: true,
  });

export const SUPPORT = [
  decision("staff rule that a visit was made", "delivered", () => 0.12),
  decision("staff rule that the nurse did not come", "nurse_no_show", () => 0.03),
  decision("staff rule that nobody was home", "family_no_show", ({ alerts }) =>
    alerts.includes("nobody_home") ? 0.4 : 0.01,
  ),
  decision("staff find that she was there", "present", ({ alerts }) =>
    alerts.includes("presence_denied") ? 0.12 : 0.005,
  ),
  action({
    name: "staff settle a visit pro rata",
    among: ({ visits }) => visits.filter(({ alerts }) => alerts.includes("short_visit")),
    odds: 0.12,
    run: (world, visit, dice) => decide(world, visit, "pro_rata", dice),
  }),
  decision("staff leave a visit as it is", "unchanged", () => 0.03),
  action({
    name: "staff correct a visit unasked",
    among: ({ visits, now }) => visits.filter(({ startsAt }) => now >= startsAt),
    odds: 0.0015,
    run: (world, visit, dice) =>
      decide(world, visit, dice.pick(["delivered", "nurse_no_show", "family_no_show"]), dice),
  }),
  action({
    name: "family disputes a visit",
    among: ({ visits, now }) => visits.filter(({ windowEndsAt }) => windowEndsAt && now < windowEndsAt),
    odds: 0.012,
    run: (world, visit) => openDispute(world.familyOf(visit), { code: visit.code, reason: "poor_care", body: REASON }),
  }),
  action({
    name: "staff resolve a dispute",
    among: ({ disputes }) => disputes,
    odds: 0.12,
    isChore: true,
    run(world, dispute, dice) {
      const { code, visit } = dispute;
      const [outcome, amountIrr] = [dice.pick(DISPUTE_OUTCOMES), dice.amountUpTo(dispute.priceIrr / 2n)];
      const granted = { none: 0n, part: amountIrr, full: "the rest" } as const;
      return world.diary.record(dispute, async () => {
        await resolveDispute(world.support, { code, outcome, amountIrr, answer: REASON });
        return [
          { visit, deed: { is: "doubts_answered" } },
          { visit, deed: { is: "refund_granted", amountIrr: granted[outcome] } },
        ];
      });
    },
  }),
  action({
    name: "staff close an alert",
    // A mismatch in the books is left for the verdict to find.
    among: ({ alerts }) => alerts.filter(({ type }) => !closerOf(type) && type !== "books_mismatch"),
    odds: 0.06,
    isChore: true,
    run(world, { code, type, visit, requestId }) {
      const close = () => resolveAlert(world.owner, { code, notes: REASON });
      const only = DOUBTS[type];
      return visit && only ? doing(world, { code: visit, requestId }, { is: "doubts_answered", only }, close) : close();
    },
  }),
];
