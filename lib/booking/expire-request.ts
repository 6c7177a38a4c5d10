import { and, eq, lte } from "drizzle-orm";
import { bookingRequests } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { freeHolds } from "./holds";
import { type BookingRequest, holdLapsesAt, lockRequest, statusAt } from "./requests";

/** What the family and the nurse are told of each way for time to run out. */
const NOTICES = {
  unanswered: ["request_unanswered", "request_missed"],
  unpaid: ["payment_window_closed", "request_unpaid"],
  gateway_silent: ["payment_unanswered", "request_payment_unanswered"],
} as const;

export async function expire(tx: Tx, request: BookingRequest, why: keyof typeof NOTICES): Promise<void> {
  const status = why === "unanswered" ? "expired_no_response" : "payment_deadline_expired";
  const { customerId, nurseId, code } = await move(tx, bookingRequests, request, status);
  await freeHolds(tx, request);
  await notify(tx, { customerId }, NOTICES[why][0], code, factsOfRequest(request));
  await notify(tx, { nurseId }, NOTICES[why][1], code);
}

async function expireIfDue(tx: Tx, request: BookingRequest): Promise<void> {
  const status = statusAt(request, tx.now);
  if (status !== request.status) await expire(tx, request, status === "expired_no_response" ? "unanswered" : "unpaid");
}

/** Ends a request whose response or payment deadline has passed, and leaves any other alone. */
export async function expireRequest(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => expireIfDue(tx, await lockRequest(tx, id)));
}

/** Frees a nurse's lapsed holds without waiting for their timer. */
export async function expireUnpaidRequestsOf(tx: Tx, nurseId: number): Promise<void> {
  const { status } = bookingRequests;
  const lapsed = await tx.db
    .select()
    .from(bookingRequests)
    .where(
      and(
        eq(bookingRequests.nurseId, nurseId),
        eq(status, "accepted_awaiting_payment"),
        lte(holdLapsesAt, tx.now.toISOString()),
      ),
    )
    .for("no key update");
  for (const request of lapsed) await expireIfDue(tx, request);
}
