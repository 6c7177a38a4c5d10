import { approveRefund } from "@/lib/refunds/approve-refund";
import { changeRefund, proposeRefund, refundableVisits } from "@/lib/refunds/propose-refund";
import { refundDetail } from "@/lib/refunds/refund-queue";
import { action, form, NOTHING, REASON } from "../action";
import type { Dice } from "../dice";
import type { Told } from "../fairness/diary";
import type { Refund, View } from "../view";
import type { World } from "../world";

const undecided = ({ refunds }: View) => refunds.filter(({ status }) => status === "requested");

/** Leaves each visit of a refund what `keep` says. */
function cut(world: World, refund: Refund, dice: Dice, keep: (amountIrr: bigint) => bigint) {
  async function change(): Promise<Told[]> {
    const { lines, reason } = await refundDetail(world.finance, refund.code);
    const kept = lines.map(({ visit, amountIrr }) => ({ visit, wasIrr: amountIrr, amountIrr: keep(amountIrr) }));
    await changeRefund(world.finance, { ...form(dice, refund), lines: kept, reason: REASON });
    return kept.map(({ visit, wasIrr, amountIrr }) => ({
      visit,
      deed: { is: "refund_cut", amountIrr: wasIrr - amountIrr, isProRata: reason === "short_visit" },
    }));
  }
  return world.diary.record(refund, change, { isFragile: true });
}

const approve = (isManual: boolean) => (world: World, refund: Refund) =>
  world.diary.record(refund, async () => {
    const { lines, reason, amountIrr: shownAmountIrr } = await refundDetail(world.finance, refund.code);
    await approveRefund(world.finance, { code: refund.code, shownAmountIrr, isManual });
    return lines.map(({ visit, amountIrr }) => ({
      visit,
      deed: { is: "refund_approved", amountIrr, isProRata: reason === "short_visit" },
    }));
  });

export const REFUNDS = [
  action({
    name: "staff propose a refund",
    among: ({ visits }) => visits.filter(({ windowEndsAt }) => windowEndsAt),
    odds: 0.004,
    async run({ support, diary }, about, dice) {
      const lines = (await refundableVisits(support, about.booking)).map(({ visit, maxIrr }) => ({
        visit,
        // All of it, any part, or less than a gateway will refund.
        amountIrr: dice.pick([maxIrr, dice.amountUpTo(maxIrr), dice.amountUpTo(maxIrr), dice.amountUpTo(15_000n)]),
      }));
      if (lines.length === 0) return NOTHING;
      return diary.record(about, async () => {
        await proposeRefund(support, { ...form(dice, { code: about.booking }), lines, reason: REASON });
        return lines.map(({ visit, amountIrr }) => ({ visit, deed: { is: "refund_granted", amountIrr } }));
      });
    },
  }),
  action({
    name: "staff cut a refund",
    among: undecided,
    odds: 0.025,
    run: (world, refund, dice) => cut(world, refund, dice, dice.amountUpTo),
  }),
  action({
    name: "finance rejects a refund",
    among: undecided,
    odds: 0.025,
    run: (world, refund, dice) => cut(world, refund, dice, () => 0n),
  }),
  action({ name: "finance approves a refund", among: undecided, odds: 0.2, isChore: true, run: approve(false) }),
  action({
    name: "finance approves a refund by bank transfer",
    among: (view) => undecided(view).filter(({ isInstallment }) => !isInstallment),
    odds: 0.02,
    run: approve(true),
  }),
];
