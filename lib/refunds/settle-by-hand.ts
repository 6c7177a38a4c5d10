import type * as z from "zod";
import { refunds } from "@/db/schema";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { NO_PARTIAL_REFUND } from "@/lib/providers/payment-provider";
import { withdrawAlert } from "@/lib/support/alerts";
import { type BookedRefund, refundFailed, refundSucceeded } from "./finish-refund";
import type { referenceInput, resendInput } from "./inputs";
import { lockRefund } from "./open-refund";
import type { Refund } from "./refund-lines";
import { queueForProvider } from "./send-refund";

export type Waiting = "transfer" | "confirmation" | "another_way";

/** What an approved refund needs from finance, if the product can take it no further by itself. */
export function waitingFor({ status, nextCheckAt }: Refund): Waiting | null {
  if (nextCheckAt) return null;
  if (status === "approved") return "transfer";
  if (status === "processing") return "confirmation";
  return status === "failed" ? "another_way" : null;
}

async function whenWaiting(
  ctx: StaffContext,
  code: string,
  needs: Waiting[],
  act: (tx: Tx, booked: BookedRefund) => Promise<unknown>,
) {
  requirePermission(ctx, "approve_refunds");
  await transact(ctx, async (tx) => {
    const booked = await lockRefund(tx, { code });
    if (!needs.some((need) => need === waitingFor(booked.refund))) throw new AppError("state_changed");
    await act(tx, booked);
  });
}

/** Finance has made a bank transfer, seen the refund in the provider's panel, or arranged it with the instalment provider. */
export function recordRefundPaid(
  ctx: StaffContext,
  { code, reference }: z.output<typeof referenceInput>,
): Promise<void> {
  return whenWaiting(ctx, code, ["transfer", "confirmation", "another_way"], (tx, booked) => {
    const { status, refundChannel } = booked.refund;
    const anotherWay = {
      cancelsWholeOrder: false,
      refundChannel: refundChannel === "psp_card" ? "manual_bank" : refundChannel,
    } as const;
    return refundSucceeded(tx, booked, reference, status === "failed" ? anotherWay : {});
  });
}

/** Finance has looked in the provider's panel, and the refund is not there. */
export function recordRefundNotMade(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  return whenWaiting(ctx, code, ["confirmation"], (tx, booked) => refundFailed(tx, booked, "not_made"));
}

/** An order that takes no partial refund can be cancelled whole. The nurse keeps her pay, and the excess is our loss. */
export function resendRefund(
  ctx: StaffContext,
  { code, cancelsWholeOrder = false }: z.output<typeof resendInput>,
): Promise<void> {
  return whenWaiting(ctx, code, ["another_way"], async (tx, { refund }) => {
    if (cancelsWholeOrder && refund.failureCode !== NO_PARTIAL_REFUND) throw new AppError("state_changed");
    await move(tx, refunds, refund, "approved", {
      cancelsWholeOrder: cancelsWholeOrder || refund.cancelsWholeOrder,
      ...queueForProvider(tx, refund),
    });
    await withdrawAlert(tx, "refund_stuck", [refunds, refund.id]);
  });
}
