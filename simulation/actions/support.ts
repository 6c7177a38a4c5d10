import { min, subMinutes } from "date-fns";
import { decideVisit } from "@/lib/refunds/decide-visit";
import { openDispute, resolveDispute } from "@/lib/refunds/disputes";
import { resolveAlert } from "@/lib/support/alert-queue";
import { closerOf } from "@/lib/support/alert-types";
import { AWAITING_STAFF } from "@/lib/support/visit-alerts";
import { visitFile } from "@/lib/visits/visit-file";
import type { Decision } from "@/lib/vocabulary/visits";
import { DISPUTE_OUTCOMES } from "@/lib/vocabulary/visits";
import { action, REASON } from "../action";
import type { Visit } from "../view";
import type { World } from "../world";

const awaitsStaff = ({ alerts }: Visit) => alerts.some((alert) => AWAITING_STAFF.includes(alert));

async function decide({ support }: World, { code, startsAt, endsAt }: Visit, decision: Decision): Promise<void> {
  const { version: shownVersion } = await visitFile(support, code);
  const common = { code, shownVersion, reasonCode: "other", notes: REASON } as const;
  const times = { checkInAt: subMinutes(startsAt, 5), checkOutAt: min([endsAt, support.now]) };
  await decideVisit(
    support,
    decision === "delivered" ? { ...common, decision, times } : { ...common, decision, times: undefined },
  );
}

const decision = (name: string, outcome: Decision, odds: (visit: Visit) => number) =>
  action({
    name,
    among: ({ visits }) => visits.filter(awaitsStaff),
    odds,
    run: (world, visit) => decide(world, visit, outcome),
    isChore: true,
  });

export const SUPPORT = [
  decision("staff rule that a visit was made", "delivered", () => 0.12),
  decision("staff rule that the nurse did not come", "nurse_no_show", () => 0.03),
  decision("staff rule that nobody was home", "family_no_show", ({ alerts }) =>
    alerts.includes("nobody_home") ? 0.4 : 0.01,
  ),
  decision("staff leave a visit as it is", "unchanged", () => 0.03),
  action({
    name: "staff correct a visit unasked",
    among: ({ visits, now }) => visits.filter(({ startsAt }) => now >= startsAt),
    odds: 0.0015,
    run: (world, visit, dice) => decide(world, visit, dice.pick(["delivered", "nurse_no_show", "family_no_show"])),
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
    run: ({ support }, { code, priceIrr }, dice) =>
      resolveDispute(support, {
        code,
        outcome: dice.pick(DISPUTE_OUTCOMES),
        amountIrr: dice.amountUpTo(priceIrr / 2n),
        answer: REASON,
      }),
  }),
  action({
    name: "staff close an alert",
    // A mismatch in the books is left for the verdict to find.
    among: ({ alerts }) => alerts.filter(({ type }) => !closerOf(type) && type !== "books_mismatch"),
    odds: 0.06,
    isChore: true,
    run: ({ owner }, { code }) => resolveAlert(owner, { code, notes: REASON }),
  }),
];
