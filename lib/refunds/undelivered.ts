import type { CancellationTier } from "@/db/snapshots";
import { asStaffed } from "@/db/staffing";
import { callOffVisit, type Grounds } from "@/lib/booking/call-off-visit";
import type { Booking } from "@/lib/booking/confirm-booking";
import type { Visit } from "@/lib/booking/sessions";
import { largerOf, shareOf } from "@/lib/money";
import type { Tx } from "@/lib/platform/transaction";
import { openRefund } from "./open-refund";
import { type Refund, refundableOf } from "./refund-lines";

export type Undelivered = Grounds & { visit: Visit; tier: CancellationTier };

export type Cause = { reasonCategory: Refund["reasonCategory"]; reasonNotes?: string | null };

/** Ends visits that will not be delivered, and opens one refund for what their tiers give back. */
export async function settleUndelivered(
  tx: Tx,
  booking: Booking,
  undelivered: Undelivered[],
  cause: Cause,
): Promise<void> {
  const refundable = await refundableOf(
    tx,
    undelivered.map(({ visit }) => visit),
  );
  const shares = [];
  for (const { visit, tier, ...grounds } of undelivered) {
    const keptIrr = visit.grossPriceIrr - shareOf(visit.grossPriceIrr, tier.refundBp);
    // An earlier decision about the visit may have sent some or all of it back already.
    const amountIrr = largerOf(refundable(visit) - keptIrr, 0n);
    await callOffVisit(
      tx,
      { booking: asStaffed(booking, visit), visit },
      { tier, isAnyKept: amountIrr < refundable(visit), reason: cause.reasonNotes, ...grounds },
    );
    shares.push({ visit, amountIrr });
  }

  const [first, ...others] = undelivered.map(({ tier }) => tier);
  const tier = others.every(({ code }) => code === first?.code) ? first : undefined;
  await openRefund(tx, booking, shares, {
    ...cause,
    cancellationPolicyCode: tier?.code,
    refundPercentageApplied: tier?.refundBp,
  });
}
