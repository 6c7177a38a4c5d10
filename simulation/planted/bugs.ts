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
    name: "A refund of a visit that was paid out opens no debt in the ledger",
    file: "lib/refunds/approve-refund.ts",
    sound: "refundApproved(approved, booking.nurseId, clawbackIrr)",
    broken: "refundApproved(approved, booking.nurseId, 0n)",
    caughtBy: "books",
  },
  {
    name: "A transfer is never looked at again if its worker dies",
    file: "lib/payouts/advance-transfer.ts",
    sound: ".set({ nextCheckAt: addMinutes(ctx.now, CLAIM_MINUTES) })",
    broken: ".set({ nextCheckAt: null })",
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
