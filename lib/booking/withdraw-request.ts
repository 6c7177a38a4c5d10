import { notify, tellHolder } from "@/lib/notifications/notify";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { type Tx, transact } from "@/lib/platform/transaction";
import { endRequest } from "./end-request";
import { lockMyGroup } from "./groups";
import { type BookingRequest, OPEN_STATUSES, statusAt } from "./requests";
import { stopBefore } from "./schedules";

export async function withdraw(tx: Tx, request: BookingRequest): Promise<void> {
  await endRequest(tx, request, "cancelled_by_customer");
  await stopBefore(tx, request, "family");
  const type = request.followsSessionId ? "extra_time_unpaid" : "request_withdrawn";
  await notify(tx, { nurseId: request.nurseId }, type, request.code, factsOfRequest(request));
}

/** Free at any time before payment, and it ends the whole of a group. Money that arrives afterwards goes back. */
export async function withdrawRequest(ctx: FamilyContext, input: { code: string }): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const { group } = await lockMyGroup(tx, input.code);
    const open = group.filter((each) => OPEN_STATUSES.some((status) => status === statusAt(each, tx.now)));
    if (open.length === 0) throw new AppError("state_changed");
    for (const request of open) await withdraw(tx, request);
    await tellHolder(tx, "relative_cancelled", input.code);
  });
}
