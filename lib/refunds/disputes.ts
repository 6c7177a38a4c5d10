import { addHours } from "date-fns";
import { and, eq, or, sql } from "drizzle-orm";
import type * as z from "zod";
import { only } from "@/db/client";
import { asRecords } from "@/db/records";
import { bookingSessions, tickets, visitDisputes } from "@/db/schema";
import { followVisits } from "@/lib/booking/follow-visits";
import type { MovedWindow } from "@/lib/booking/give-back-time";
import { lockMyVisit, lockVisit } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type FamilyContext, requireActor, type StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { addMessage } from "@/lib/support/messages";
import { createTicket, setTicketStatus } from "@/lib/support/tickets";
import { ANSWERED_BY_FAMILY, closeVisitAlerts } from "@/lib/support/visit-alerts";
import { askForFamilyWord } from "@/lib/visits/family-word";
import { denyPresence, isPresenceOpen } from "@/lib/visits/presence";
import type { disputeInput, resolutionInput } from "./inputs";
import { openRefund } from "./open-refund";
import { refundableOf } from "./refund-lines";

/** Holds that one visit's pay, and opens a ticket that the nurse does not see. */
export async function openDispute(
  ctx: FamilyContext,
  { code, reason, body }: z.output<typeof disputeInput>,
): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const booked = await lockMyVisit(tx, code);
    const { booking, visit } = booked;
    // A visit under way can be disputed once, and again in the window that its end will open.
    const isUnderWay = visit.status === "in_progress";
    const windowEndsAt = isUnderWay ? addHours(tx.now, booking.disputeWindowHours) : visit.payoutEligibleAt;
    if (!windowEndsAt || windowEndsAt <= tx.now) throw new AppError("dispute_window_closed");
    const { bookingSessionId, status, windowEndsAt: itsWindow } = visitDisputes;
    const earlier = and(
      eq(bookingSessionId, visit.id),
      isUnderWay ? undefined : or(eq(status, "open"), eq(itsWindow, windowEndsAt)),
    );
    if (await tx.db.$count(visitDisputes, earlier)) throw new AppError("already_disputed");

    const ticket = await createTicket(tx, { topic: "dispute", bookingId: booking.id, userIds: [tx.actor.userId] });
    await addMessage(tx, ticket, { body });
    const dispute = await tx.db
      .insert(visitDisputes)
      .values({
        code: newCode("dispute"),
        bookingId: booking.id,
        bookingSessionId: visit.id,
        windowEndsAt,
        ticketId: ticket.id,
        reason,
        status: "open",
        ...stamps(tx),
      })
      .returning({ id: visitDisputes.id });
    await audit(tx, visitDisputes, only(dispute).id, "created", { visit: visit.code, reason });
    if ((isUnderWay || reason === "did_not_come") && (await isPresenceOpen(tx, visit))) await denyPresence(tx, booked);
    await followVisits(tx, booking.id);
    await notify(tx, { nurseId: booking.nurseId }, "visit_disputed", visit.code);
  });
}

/** `answer` goes to the family. Any refund then waits for finance, and goes on holding the visit's pay until then. */
export async function resolveDispute(
  ctx: StaffContext,
  { code, outcome, amountIrr, answer }: z.output<typeof resolutionInput>,
) {
  requirePermission(ctx, "resolve_disputes");
  await transact(ctx, async (tx) => {
    const read = async () => found(await tx.db.select().from(visitDisputes).where(eq(visitDisputes.code, code)));
    const { booking, visit } = await lockVisit(tx, eq(bookingSessions.id, (await read()).bookingSessionId));
    const dispute = await read();
    if (dispute.status !== "open") throw new AppError("state_changed");

    const amounts = { none: 0n, part: amountIrr ?? 0n, full: (await refundableOf(tx, [visit]))(visit) };
    const refund = await openRefund(tx, booking, [{ visit, amountIrr: amounts[outcome] }], {
      reasonCategory: "dispute",
    });
    await move(tx, visitDisputes, dispute, "resolved", {
      outcome,
      refundId: refund?.id,
      resolvedAt: tx.now,
      resolvedByUserId: tx.actor.userId,
    });
    // The family has had its say, but not on what happened after it spoke.
    await closeVisitAlerts(tx, visit.id, ANSWERED_BY_FAMILY, dispute.createdAt);
    if (visit.status === "completed") await askForFamilyWord(tx, { booking, visit });
    await followVisits(tx, booking.id);

    const ticket = only(await tx.db.select().from(tickets).where(eq(tickets.id, dispute.ticketId)));
    await addMessage(tx, ticket, { body: answer });
    await setTicketStatus(tx, { ...ticket, status: "waiting" }, "closed");
    await notify(tx, { customerId: booking.customerId }, "dispute_resolved", ticket.referenceCode);
    await notify(tx, { nurseId: booking.nurseId }, "my_visit_decided", visit.code);
  });
}

/** A dispute names the window that it was opened in, and follows that window when an outage moves it. */
export async function followMovedWindows(tx: Tx, windows: MovedWindow[]): Promise<void> {
  await tx.db.execute(sql`
    update ${visitDisputes} set window_ends_at = records.is
    from ${asRecords(windows, '"visitId" bigint, was timestamptz, "is" timestamptz')}
    where booking_session_id = "visitId" and window_ends_at = was`);
}
