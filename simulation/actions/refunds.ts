import { sumOf } from "@/lib/money";
import type { Context } from "@/lib/platform/context";
import { approveRefund } from "@/lib/refunds/approve-refund";
import { cancelVisits, previewCancellation } from "@/lib/refunds/cancel-visits";
import { changeRefund, proposeRefund, refundableVisits } from "@/lib/refunds/propose-refund";
import { refundDetail } from "@/lib/refunds/refund-queue";
import { action, NOTHING, REASON } from "../action";
import type { View, Visit } from "../view";
import type { World } from "../world";

function cancellation(name: string, odds: number, by: (world: World, visit: Visit) => Context) {
  return action({
    name,
    among: ({ visits, now }) => visits.filter(({ status, endsAt }) => status === "scheduled" && now < endsAt),
    odds,
    async run(world, visit, dice) {
      const ctx = by(world, visit);
      const offered = await previewCancellation(ctx, visit.booking);
      const chosen = offered.filter(({ code }) => code === visit.code || dice.chance(0.3));
      if (chosen.length === 0) return NOTHING;
      return cancelVisits(ctx, {
        code: visit.booking,
        visits: chosen.map(({ code }) => code),
        reason: REASON,
        shownRefundIrr: sumOf(chosen, ({ refundIrr }) => refundIrr),
      });
    },
  });
}

const undecided = ({ refunds }: View) => refunds.filter(({ status }) => status === "requested");

export const REFUNDS = [
  cancellation("family cancels", 0.0015, (world, visit) => world.familyOf(visit)),
  cancellation("nurse cancels", 0.0003, (world, visit) => world.nurseOf(visit).ctx),
  cancellation("staff cancel", 0.0002, ({ support }) => support),
  action({
    name: "staff propose a refund",
    among: ({ visits }) => visits.filter(({ windowEndsAt }) => windowEndsAt),
    odds: 0.004,
    async run({ support }, { booking }, dice) {
      const lines = (await refundableVisits(support, booking)).map(({ visit, maxIrr }) => ({
        visit,
        // All of it, any part, or less than a gateway will refund.
        amountIrr: dice.pick([maxIrr, dice.amountUpTo(maxIrr), dice.amountUpTo(maxIrr), dice.amountUpTo(15_000n)]),
      }));
      return lines.length > 0 ? proposeRefund(support, { code: booking, lines, reason: REASON }) : NOTHING;
    },
  }),
  action({
    name: "staff cut a refund",
    among: undecided,
    odds: 0.01,
    async run({ finance }, { code }, dice) {
      const { lines } = await refundDetail(finance, code);
      const cut = lines.map(({ visit, amountIrr }) => ({ visit, amountIrr: dice.amountUpTo(amountIrr) }));
      return changeRefund(finance, { code, lines: cut, reason: REASON });
    },
  }),
  action({
    name: "finance rejects a refund",
    among: undecided,
    odds: 0.008,
    run: ({ finance }, { code }) => changeRefund(finance, { code, lines: [], reason: REASON }),
  }),
  action({
    name: "finance approves a refund",
    among: undecided,
    odds: 0.2,
    isChore: true,
    run: ({ finance }, { code, amountIrr }) => approveRefund(finance, { code, shownAmountIrr: amountIrr }),
  }),
  action({
    name: "finance approves a refund by bank transfer",
    among: (view) => undecided(view).filter(({ isInstallment }) => !isInstallment),
    odds: 0.02,
    run: ({ finance }, { code, amountIrr }) =>
      approveRefund(finance, { code, shownAmountIrr: amountIrr, isManual: true }),
  }),
];
