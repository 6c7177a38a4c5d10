import { notify } from "@/lib/notifications/notify";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { transact } from "@/lib/platform/transaction";
import { endRequest } from "./end-request";
import { lockMyRequest, statusAt } from "./requests";
import { stopBefore } from "./schedules";

/** Free at any time before payment. Money that arrives afterwards goes back. */
export async function withdrawRequest(ctx: FamilyContext, input: { code: string }): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const request = await lockMyRequest(tx, input.code);
    if (statusAt(request, tx.now) !== request.status) throw new AppError("state_changed");
    await endRequest(tx, request, "cancelled_by_customer");
    await stopBefore(tx, request, "family");
    const type = request.followsSessionId ? "extra_time_unpaid" : "request_withdrawn";
    await notify(tx, { nurseId: request.nurseId }, type, request.code, factsOfRequest(request));
  });
}
