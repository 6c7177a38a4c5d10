import { requireActor, type StaffContext } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";
import { setAlertOwner } from "@/lib/support/alert-queue";
import { setTicketOwner } from "@/lib/support/ticket-queue";
import { notify } from "./notify";

/** Hands work to a colleague, and tells them. */
function assigning(setOwner: typeof setAlertOwner, type: "alert_assigned" | "ticket_assigned") {
  return async (ctx: StaffContext, input: { code: string; assignee: string | null }): Promise<void> => {
    requireActor(ctx, "staff");
    await transact(ctx, async (tx) => {
      const userId = await setOwner(tx, input);
      if (userId && userId !== tx.actor.userId) await notify(tx, { userId }, type, input.code);
    });
  };
}

export const assignAlert = assigning(setAlertOwner, "alert_assigned");
export const assignTicket = assigning(setTicketOwner, "ticket_assigned");
