import type { StaffContext } from "@/lib/platform/context";
import { may } from "@/lib/platform/permissions";
import { refundableVisits } from "@/lib/refunds/propose-refund";
import { AmountsSheet } from "../refunds/_components/amounts-sheet";

/** Nothing, unless some visit of the booking is over and not yet refunded in full. */
export async function ProposeRefund({ ctx, booking }: { ctx: StaffContext; booking: string }) {
  const lines = may(ctx.actor, "propose_refunds") ? await refundableVisits(ctx, booking) : [];
  return lines.length > 0 && <AmountsSheet purpose="propose" code={booking} lines={lines} />;
}
