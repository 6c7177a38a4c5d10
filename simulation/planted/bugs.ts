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
    name: "A card refund whose reply is lost is sent again",
    file: "lib/providers/zarinpal-refunds.ts",
    sound: 'refused("declined") : UNKNOWN;',
    broken: 'refused("declined") : NOT_SENT;',
    caughtBy: "sandbox",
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
  },
  {
    name: "A request's payments do not take turns",
    file: "lib/booking/requests.ts",
    sound: 'eq(bookingRequests.id, id)).for("no key update")',
    broken: "eq(bookingRequests.id, id))",
    caughtBy: "errors",
    concurrency: 8,
  },
];

export function plant({ file, sound, broken }: Bug, source: string): string {
  const around = source.split(sound);
  if (around.length !== 2) throw new Error(`${file} should hold this exactly once: ${sound}`);
  return around.join(broken);
}
