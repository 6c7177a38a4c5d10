import { and, asc, eq, gt, sql } from "drizzle-orm";
import { bookingRequests, bookingRequestVisits } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import type { Tx } from "@/lib/platform/transaction";
import { endRequest } from "./end-request";
import { tellFamilyOfEnd } from "./groups";
import { type BookingRequest, isOpenRequest } from "./requests";

/** Ends the unpaid requests of someone who can no longer take part, and tells the other side. A payment under way goes back. */
export async function closeOpenRequests(
  tx: Tx,
  of: { nurseId: number } | { customerId: number } | { patientId: number },
): Promise<void> {
  const { id, nurseId, customerId, patientId } = bookingRequests;
  const whose =
    "nurseId" in of
      ? eq(nurseId, of.nurseId)
      : "customerId" in of
        ? eq(customerId, of.customerId)
        : eq(patientId, of.patientId);
  const open = await tx.db
    .select()
    .from(bookingRequests)
    .where(and(whose, isOpenRequest))
    .orderBy(asc(id))
    .for("no key update");
  for (const request of open) {
    await endRequest(tx, request, "closed_by_platform");
    if ("nurseId" in of) await tellFamilyOfEnd(tx, request, "request_closed");
    else await notify(tx, { nurseId: request.nurseId }, "request_closed_for_nurse", request.code);
  }
}

/**
 * Ends the requests that a nurse can no longer accept, now that someone has paid for some of their hours. One that is
 * locked is being answered or withdrawn just now, and waiting for it could deadlock.
 */
export async function closeOvertakenRequests(tx: Tx, paid: BookingRequest): Promise<void> {
  const { id, nurseId, status, nurseResponseDeadlineAt } = bookingRequests;
  const clashes = sql`exists (
    select from ${bookingRequestVisits} theirs, ${bookingRequestVisits} taken
    where theirs.booking_request_id = booking_requests.id and taken.booking_request_id = ${paid.id}
      and theirs.starts_at < taken.ends_at and taken.starts_at < theirs.ends_at)`;
  const overtaken = await tx.db
    .select()
    .from(bookingRequests)
    .where(
      and(
        eq(nurseId, paid.nurseId),
        eq(status, "pending_nurse_response"),
        gt(nurseResponseDeadlineAt, tx.now),
        clashes,
      ),
    )
    .orderBy(asc(id))
    .for("no key update", { skipLocked: true });

  for (const request of overtaken) {
    await endRequest(tx, request, "closed_by_platform", { isOvertaken: true });
    await tellFamilyOfEnd(tx, request, "request_overtaken");
  }
}
