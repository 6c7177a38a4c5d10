import { differenceInDays } from "date-fns";
import { only } from "@/db/client";
import { approveBatch } from "@/lib/payouts/approve-batch";
import { previewDraft } from "@/lib/payouts/batches";
import { imposePenalty, writeOffClawback } from "@/lib/payouts/clawbacks";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { makeVisitGood } from "@/lib/payouts/make-good";
import { writeOffStray } from "@/lib/payouts/mark-paid";
import { retryPayout } from "@/lib/payouts/retry-payout";
import { listOpenStrays } from "@/lib/payouts/strays";
import { bounce, revive } from "@/sandbox/jibit-transfers";
import { action, doing, form, NOTHING, ONCE, REASON } from "../action";
import { moveFunds } from "./funds";

/** As long as docs/operating/providers.md assumes that a bank may take. */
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
    async run({ providers, clock, revived }, _, dice) {
      const recent = providers.transfers.filter(
        ({ transferID, state, createdAt }) =>
          state === "TRANSFERRED" &&
          !revived.has(transferID) &&
          differenceInDays(clock.now, createdAt) < RETURNS_WITHIN_DAYS,
      );
      return recent.length > 0 ? bounce(providers, dice.pick(recent)) : NOTHING;
    },
  }),
  action({
    name: "the bank refuses a transfer on its way",
    among: (_, { providers, revived }) =>
      providers.transfers.filter(({ transferID, state }) => state === "IN_PROGRESS" && !revived.has(transferID)),
    odds: 0.02,
    run: async ({ providers }, transfer) => (transfer.state === "IN_PROGRESS" ? bounce(providers, transfer) : NOTHING),
  }),
  action({
    name: "somebody retries a failed transfer in Jibit's panel",
    among: ONCE,
    odds: 0.01,
    async run({ sandbox, clock, revived }, _, dice) {
      const failed = sandbox.state.transfers.filter(
        ({ transferID, state, createdAt }) =>
          state === "FAILED" &&
          !revived.has(transferID) &&
          differenceInDays(clock.now, createdAt) < RETURNS_WITHIN_DAYS - 1,
      );
      if (failed.length === 0) return NOTHING;
      const transfer = dice.pick(failed);
      revived.add(transfer.transferID);
      revive(sandbox, transfer);
    },
  }),
  action({
    name: "finance writes off a stray transfer",
    among: ({ alerts }) => alerts.filter(({ type }) => type === "stray_transfer"),
    odds: 0.1,
    isChore: true,
    async run(world) {
      // Without Jibit's answer its fee is unknown, so finance wait for one.
      const [stray] = await listOpenStrays(world.finance);
      return stray && !world.providers.faults.some(({ target }) => target.startsWith("jibit"))
        ? writeOffStray(world.finance, stray)
        : NOTHING;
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
  action({
    name: "finance pays what a reversed finding cost a nurse",
    among: ({ visits }) => visits.filter(({ alerts }) => alerts.includes("pay_refunded")),
    odds: 0.2,
    run: (world, visit) =>
      world.diary.record(visit, async () => {
        await makeVisitGood(world.finance, visit);
        const { partIrr } = only(
          await world.sql<
            { partIrr: bigint }[]
          >`select made_good_irr as part_irr from booking_sessions where id = ${visit.id}`,
        );
        return [{ visit: visit.code, deed: { is: "made_good", partIrr } }];
      }),
  }),
];
