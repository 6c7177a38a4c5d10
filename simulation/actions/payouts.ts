import { differenceInDays } from "date-fns";
import { approveBatch } from "@/lib/payouts/approve-batch";
import { previewDraft } from "@/lib/payouts/batches";
import { imposePenalty, writeOffClawback } from "@/lib/payouts/clawbacks";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { makeVisitGood } from "@/lib/payouts/make-good";
import { retryPayout } from "@/lib/payouts/retry-payout";
import { bounce } from "@/sandbox/jibit-transfers";
import { action, doing, form, NOTHING, ONCE, REASON } from "../action";
import { moveFunds } from "./funds";

/** As long as docs/providers.md assumes that a bank may take. */
const RETURNS_WITHIN_DAYS = 14;

export const PAYOUTS = [
  action({
    name: "finance approves a batch",
    among: ONCE,
    odds: 0.07,
    isChore: true,
    async run(world, _, dice) {
      const { code } = await draftBatchNow(world.finance);
      const { totalIrr } = await previewDraft(world.finance, 1);
      if (dice.chance(0.8)) await moveFunds(world, dice, "wallet_top_up", totalIrr - BigInt(world.providers.walletIrr));
      await approveBatch(world.finance, { code, shownTotalIrr: totalIrr });
    },
  }),
  action({
    name: "finance sends a failed payout again",
    among: ({ failedPayouts }) => failedPayouts,
    odds: 0.1,
    isChore: true,
    run: ({ finance }, payout, dice) => retryPayout(finance, form(dice, payout)),
  }),
  action({
    name: "the bank returns a transfer",
    among: ONCE,
    odds: 0.025,
    async run({ providers, clock }, _, dice) {
      const recent = providers.transfers.filter(
        ({ state, createdAt }) =>
          state === "TRANSFERRED" && differenceInDays(clock.now, createdAt) < RETURNS_WITHIN_DAYS,
      );
      return recent.length > 0 ? bounce(providers, dice.pick(recent)) : NOTHING;
    },
  }),
  action({
    name: "finance sets a penalty",
    among: ({ visits }) => visits.filter(({ status }) => status === "missed" || status === "cancelled"),
    odds: 0.002,
    run: ({ finance }, { booking, priceIrr }, dice) =>
      imposePenalty(finance, {
        submissionKey: dice.uuid(),
        bookingCode: booking,
        amountIrr: dice.amountUpTo(priceIrr * 2n),
        reason: REASON,
      }),
  }),
  action({
    name: "finance writes off a debt",
    among: ({ debts }) => debts,
    odds: 0.003,
    isChore: true,
    run: ({ finance }, { code }) => writeOffClawback(finance, { code, reason: REASON }),
  }),
  action({
    name: "finance pays for a refunded visit",
    among: ({ visits }) => visits.filter(({ alerts }) => alerts.includes("made_visit_refunded")),
    odds: 0.12,
    run: (world, visit) => doing(world, visit, { is: "made_good" }, () => makeVisitGood(world.finance, visit)),
  }),
];
