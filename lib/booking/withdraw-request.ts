import { bookingRequests } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { transact } from "@/lib/platform/transaction";
import { freeHolds } from "./holds";
import { lockMyRequest, statusAt } from "./requests";

/** Free at any time before payment. Money that arrives afterwards goes back. */
export async function withdrawRequest(ctx: FamilyContext, input: { code: string }): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const request = await lockMyRequest(tx, input.code);
    if (statusAt(request, tx.now) !== request.status) throw new AppError("state_changed");
    await move(tx, bookingRequests, request, "cancelled_by_customer");
    await freeHolds(tx, request);
    await withdrawSms(tx, request.code, "balinyaarNewRequest2");
    await notify(tx, { nurseId: request.nurseId }, "request_withdrawn", request.code);
  });
}
