import { and, asc, eq, inArray } from "drizzle-orm";
import { bookingRequests } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { move } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { freeHolds } from "./holds";

/** Ends the unpaid requests of someone who can no longer take part, and tells the other side. A payment under way goes back. */
export async function closeOpenRequests(tx: Tx, of: { nurseId: number } | { customerId: number }): Promise<void> {
  const { id, nurseId, customerId, status } = bookingRequests;
  const open = await tx.db
    .select()
    .from(bookingRequests)
    .where(
      and(
        "nurseId" in of ? eq(nurseId, of.nurseId) : eq(customerId, of.customerId),
        inArray(status, ["pending_nurse_response", "accepted_awaiting_payment"]),
      ),
    )
    .orderBy(asc(id))
    .for("no key update");

  for (const request of open) {
    await move(tx, bookingRequests, request, "closed_by_platform");
    await freeHolds(tx, request);
    if ("nurseId" in of) await notify(tx, { customerId: request.customerId }, "request_closed", request.code);
    else await notify(tx, { nurseId: request.nurseId }, "request_closed_for_nurse", request.code);
  }
}
