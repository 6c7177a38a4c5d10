import { bookingRequests } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { NurseActor } from "@/lib/platform/actors";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { recordEvent } from "@/lib/platform/events";
import { refuseWhileHeld } from "@/lib/platform/outages";
import { type Tx, transact } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";
import { reportContactNumber } from "@/lib/support/contact-alerts";
import { endRequest } from "./end-request";
import { expireUnpaidRequestsOf } from "./expire-request";
import { requireLicensed } from "./licensed-days";
import { askToPay } from "./payment-links";
import { openPaymentWindow, timeToPay } from "./payment-window";
import { lockMyRequest, statusAt } from "./requests";

async function lockUnanswered(tx: Tx<NurseActor>, code: string) {
  const request = await lockMyRequest(tx, code);
  const status = statusAt(request, tx.now);
  if (status === "expired_no_response") throw new AppError("response_deadline_passed");
  if (status !== "pending_nurse_response") throw new AppError("state_changed");
  await withdrawSms(tx, code, "balinyaarNewRequest2", "balinyaarExtraTimeAsked");
  return request;
}

/** Takes a hold on every visit and starts the family's time to pay. */
export async function acceptRequest(ctx: NurseContext, input: { code: string }): Promise<void> {
  requireActor(ctx, "nurse");
  await refuseWhileHeld(ctx);
  await transact(ctx, async (tx) => {
    // Two acceptances would otherwise deadlock inside the exclusion constraint, each waiting on the other's holds.
    await lockNurse(tx, tx.actor.nurseId);
    const request = await lockUnanswered(tx, input.code);
    if (!(await mayStillDeliver(tx, request.variantId))) throw new AppError("not_verified");
    await requireLicensed(tx, request);

    await expireUnpaidRequestsOf(tx, request.nurseId);
    const deadline = await timeToPay(tx, request);
    await openPaymentWindow(tx, request, deadline);
    if (!request.followsSessionId) await recordEvent(tx, "accepted");
    await askToPay(tx, request, deadline, request.followsSessionId ? "extra_time_to_pay" : "request_accepted");
  });
}

export async function rejectRequest(ctx: NurseContext, input: { code: string; reason: string | null }): Promise<void> {
  requireActor(ctx, "nurse");
  await transact(ctx, async (tx) => {
    const request = await lockUnanswered(tx, input.code);
    await endRequest(tx, request, "rejected_by_nurse", { nurseRejectionReason: input.reason });
    await reportContactNumber(tx, input.reason, { about: [bookingRequests, request.id], code: request.code });
    const type = request.followsSessionId ? "extra_time_declined" : "request_rejected";
    await notify(tx, { customerId: request.customerId }, type, request.code, factsOfRequest(request));
  });
}
