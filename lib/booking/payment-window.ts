import { addMinutes, max } from "date-fns";
import { eq } from "drizzle-orm";
import { bookingRequests } from "@/db/schema";
import { AppError } from "@/lib/platform/errors";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { type BookingRequest, statusAt } from "./requests";

/** Whether money that arrives now still buys the booking. */
export function takesPayment(request: BookingRequest, now: Date): boolean {
  return statusAt(request, now) === "accepted_awaiting_payment";
}

/** The payment deadline of a request whose window is open; throws for any other. */
export function requireOpenWindow(request: BookingRequest, now: Date): Date {
  if (request.status === "converted") throw new AppError("already_paid");
  if (request.paymentDeadlineAt && now >= request.paymentDeadlineAt) throw new AppError("payment_deadline_passed");
  if (!request.paymentDeadlineAt || !takesPayment(request, now)) throw new AppError("state_changed");
  return request.paymentDeadlineAt;
}

/** A payment begun inside the window may finish a little after it, and the nurse's time stays held meanwhile. */
export async function grantGrace(tx: Tx, request: BookingRequest): Promise<void> {
  const holdEndsAt = addMinutes(requireOpenWindow(request, tx.now), (await readSettings(tx)).payment_grace_minutes);
  await holdForPayment(tx, request, { holdEndsAt, heldForPaymentUntil: max([holdEndsAt, request.startsAt]) });
}

/** The timer looks again at `holdEndsAt`. However late it is, the hold stands until `heldForPaymentUntil`. */
export async function holdForPayment(
  tx: Tx,
  { id }: BookingRequest,
  hold: { holdEndsAt: Date; heldForPaymentUntil?: Date },
): Promise<void> {
  await tx.db
    .update(bookingRequests)
    .set({ ...hold, updatedAt: tx.now })
    .where(eq(bookingRequests.id, id));
  wakeAt(tx, "payment-window", id, hold.holdEndsAt);
}
