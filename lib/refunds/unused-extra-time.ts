import { tierOf } from "@/lib/booking/call-off-visit";
import { setVisitDeadline } from "@/lib/booking/sessions";
import type { BookedVisit } from "@/lib/booking/types";
import { notify } from "@/lib/notifications/notify";
import { isPaidOut } from "@/lib/payouts/payable";
import type { Tx } from "@/lib/platform/transaction";
import { ANSWERED_BY_FAMILY, closeVisitAlerts } from "@/lib/support/visit-alerts";
import { forgetLostPay } from "./lost-pay";
import { openRefund, withdrawOpenRefunds } from "./open-refund";
import { refundableOf } from "./refund-lines";
import { settleUndelivered } from "./undelivered";

/** Refunds, whole, extra time whose visit ended without it, was called off, changed hands or proved not to have been made. */
export async function refundExtraTime(tx: Tx, { booking, visit }: BookedVisit): Promise<void> {
  const cause = { reasonCategory: "extra_time_unused" } as const;
  await forgetLostPay(tx, visit);
  if (visit.madeGoodIrr || (await isPaidOut(tx, visit))) {
    await setVisitDeadline(tx, visit.id, { cancelAt: null });
    await openRefund(tx, booking, [{ visit, amountIrr: (await refundableOf(tx, [visit]))(visit) }], cause);
  } else {
    const tier =
      visit.status === "completed" ? tierOf(booking, "nurse", "no_show") : tierOf(booking, "admin", "cancellation");
    await closeVisitAlerts(tx, visit.id, ANSWERED_BY_FAMILY);
    await withdrawOpenRefunds(tx, visit.id);
    await settleUndelivered(tx, booking, [{ visit, tier }], cause);
  }
  await notify(tx, { customerId: booking.customerId }, "extra_time_refunded", booking.code);
  await notify(tx, { nurseId: visit.nurseId }, "my_extra_time_unused", booking.code);
}
