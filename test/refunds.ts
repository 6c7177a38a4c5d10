import { sumOf } from "@/lib/money";
import { approveRefund } from "@/lib/refunds/approve-refund";
import { cancelVisits, previewCancellation } from "@/lib/refunds/cancel-visits";
import { proposeRefund } from "@/lib/refunds/propose-refund";
import { refundDetail } from "@/lib/refunds/refund-queue";

/** Cancels some visits, or all that are left, for the refund that was shown. Returns that amount. */
export async function cancel(ctx, code, visits = null) {
  const offered = await previewCancellation(ctx, code);
  const chosen = offered.filter((visit) => !visits || visits.some((wanted) => wanted.code === visit.code));
  const shownRefundIrr = sumOf(chosen, (visit) => visit.refundIrr);
  await cancelVisits(ctx, { code, visits: chosen.map((visit) => visit.code), reason: "سفر", shownRefundIrr });
  return shownRefundIrr;
}

export const latestRefund = async (world) =>
  (await world.column("select code from refunds order by id desc limit 1"))[0];

export async function propose(staff, scene, visit, amountIrr) {
  return (await proposeRefund(staff, { code: scene.code, lines: [{ visit: visit.code, amountIrr }], reason: "شکایت" }))
    .code;
}

/** Approves a refund, the latest unless one is named, and waits for its first sending. */
export async function approve(world, finance, named = null, options = {}) {
  const code = named ?? (await latestRefund(world));
  await approveRefund(finance, { code, shownAmountIrr: (await refundDetail(finance, code)).amountIrr, ...options });
  await world.runtime.idle();
  return code;
}

export const refundStatuses = (world) =>
  world.column("select concat_ws(' ', status, failure_code) from refunds order by id");
