import type { Problems } from "../simulate";

export type Bug = {
  name: string;
  file: string;
  /** Occurs once in the file. */
  sound: string;
  broken: string;
  caughtBy: keyof Problems;
  /** Whether every other check has to stay silent. */
  isSeenByNoOther?: boolean;
  /** One step at a time repeats best, so only a race asks for more. */
  concurrency?: number;
  /** For one that needs a rarer day than a short run is sure to reach. */
  steps?: number;
};

export const BUGS: Bug[] = [
  {
    name: "Nurses are sent toman where Jibit takes rials",
    file: "lib/providers/jibit-transfers.ts",
    sound: "amount: transfer.amountIrr,",
    broken: "amount: transfer.amountIrr / 10n,",
    caughtBy: "sandbox",
    isSeenByNoOther: true,
  },
  {
    name: "A card refund counts as paid as soon as ZarinPal takes it",
    file: "lib/providers/zarinpal-refunds.ts",
    sound: 'if (status === "PAID") return',
    broken: "if (status) return",
    caughtBy: "sandbox",
    steps: 3000,
  },
  {
    name: "Downtime is not given back on dispute windows",
    file: "lib/outages/give-back.ts",
    sound: "await giveBackOnDisputeWindows(tx, span)",
    broken: "[]",
    caughtBy: "fairness",
    isSeenByNoOther: true,
    steps: 3000,
  },
  {
    name: "Catching up overlooks the transfers made since the backup",
    file: "lib/payouts/catch-up.ts",
    sound: "await adoptLater(ctx, listed, notes)",
    broken: "await adoptLater(ctx, [], notes)",
    caughtBy: "restore",
    isSeenByNoOther: true,
  },
  {
    name: "A refund issues no credit note",
    file: "lib/refunds/approve-refund.ts",
    sound: "approved.platformFeeRefundedIrr > 0n",
    broken: "approved.platformFeeRefundedIrr < 0n",
    caughtBy: "books",
  },
  {
    name: "A payment is never looked at again if the app dies while starting it",
    file: "lib/payments/start-payment.ts",
    sound: "nextCheckAt: addMinutes(tx.now, STALLED_START_MINUTES),",
    broken: "nextCheckAt: null,",
    caughtBy: "stuck",
    steps: 3000,
  },
  {
    name: "A request's payments do not take turns",
    file: "lib/booking/requests.ts",
    sound: 'eq(bookingRequests.id, id)).for("no key update")',
    broken: "eq(bookingRequests.id, id))",
    caughtBy: "errors",
    concurrency: 8,
  },
  {
    name: "Every cancellation and no-show refunds a tenth",
    file: "lib/refunds/undelivered.ts",
    sound: "shareOf(visit.grossPriceIrr, tier.refundBp)",
    broken: "shareOf(visit.grossPriceIrr, 1000)",
    caughtBy: "fairness",
  },
  {
    name: "A cancellation never counts as letting the family down",
    file: "lib/booking/call-off-visit.ts",
    sound: "cancellingLetsDown(tx, visit, givenUpAt) ? tx.now : null",
    broken: "null",
    caughtBy: "fairness",
    isSeenByNoOther: true,
    steps: 3000,
  },
  {
    name: "Staff can reject the refund of a visit that the nurse missed",
    file: "lib/refunds/propose-refund.ts",
    sound: "if (protectedVisit) throw",
    broken: "if (protectedVisit && !refund) throw",
    caughtBy: "fairness",
    steps: 3000,
  },
  {
    name: "A nurse who misses half her hours is paid with no question asked",
    file: "lib/visits/hours.ts",
    sound: "bookedMinutes - stayedMinutes >= least.missingMinutes",
    broken: "bookedMinutes < least.missingMinutes",
    caughtBy: "fairness",
    steps: 3000,
    isSeenByNoOther: true,
  },
  {
    name: "Moving a visit gets round the cancellation tiers",
    file: "lib/booking/call-off-visit.ts",
    sound: "Math.min(minutes, movedWithMinutes ?? minutes) / 60",
    broken: "minutes / 60",
    caughtBy: "fairness",
    isSeenByNoOther: true,
    steps: 8000,
  },
  {
    name: "Ongoing care charges for days that were skipped",
    file: "lib/ongoing/draw-period.ts",
    sound: "!schedule.skippedDays.includes(day) &&",
    broken: "",
    caughtBy: "fairness",
    isSeenByNoOther: true,
    steps: 8000,
  },
  {
    name: "An incident that nobody takes is rung about only once",
    file: "lib/incidents/escalate.ts",
    sound: "{ escalateAt: nextAt, rounds: rounds + 1 }",
    broken: "{ escalateAt: null, rounds: rounds + 1 }",
    caughtBy: "care",
    steps: 3000,
  },
  {
    name: "A dose that waited on a phone is refused unless she has checked in",
    file: "lib/visits/care-events.ts",
    sound: "export const answerSlot = {\n  doubt: doubtCare,",
    broken:
      'export const answerSlot = {\n  doubt: async (_, { visit }) => (visit.status === "in_progress" ? null : "not_checked_in"),',
    caughtBy: "care",
    isSeenByNoOther: true,
  },
  {
    name: "A correction tells Moadian twice the fee that is left",
    file: "lib/moadian/packet.ts",
    sound: "commissionIrr: feeLeftIrr,",
    broken: "commissionIrr: previous ? feeLeftIrr * 2n : feeLeftIrr,",
    caughtBy: "sandbox",
    isSeenByNoOther: true,
  },
];

export function plant({ file, sound, broken }: Bug, source: string): string {
  const around = source.split(sound);
  if (around.length !== 2) throw new Error(`${file} should hold this exactly once: ${sound}`);
  return around.join(broken);
}
