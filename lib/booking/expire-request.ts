import { and, eq, lte } from "drizzle-orm";
import { bookingRequests } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { freeHolds } from "./holds";
import { type BookingRequest, lockRequest, statusAt } from "./requests";

async function expireIfDue(tx: Tx, request: BookingRequest): Promise<void> {
  const status = statusAt(request, tx.now);
  if (status === request.status) return;

  const { customerId, nurseId, code } = await move(tx, bookingRequests, request, status);
  await freeHolds(tx, request);
  const wasUnanswered = status === "expired_no_response";
  await notify(tx, { customerId }, wasUnanswered ? "request_unanswered" : "payment_window_closed", code);
  await notify(tx, { nurseId }, wasUnanswered ? "request_missed" : "request_unpaid", code);
}

/** Ends a request whose response or payment deadline has passed, and leaves any other alone. */
export async function expireRequest(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => expireIfDue(tx, await lockRequest(tx, id)));
}

/** Frees a nurse's lapsed holds without waiting for their timer. */
export async function expireUnpaidRequestsOf(tx: Tx, nurseId: number): Promise<void> {
  const { status, holdEndsAt } = bookingRequests;
  const lapsed = await tx.db
    .select()
    .from(bookingRequests)
    .where(and(eq(bookingRequests.nurseId, nurseId), eq(status, "accepted_awaiting_payment"), lte(holdEndsAt, tx.now)))
    .for("no key update");
  for (const request of lapsed) await expireIfDue(tx, request);
}
