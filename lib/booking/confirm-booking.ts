import { addHours, addMinutes } from "date-fns";
import { only } from "@/db/client";
import { bookingRequests, bookingSessions, bookings } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { sponsorOf } from "@/lib/partners/sponsorship";
import { audit } from "@/lib/platform/audit";
import { newCode, sixDigits } from "@/lib/platform/codes";
import { recordEvent } from "@/lib/platform/events";
import { move, stamps } from "@/lib/platform/lifecycle";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { openCoordinationTicket } from "@/lib/support/tickets";
import { closeOvertakenRequests } from "./close-requests";
import { type BookingRequest, visitsOfRequest } from "./requests";
import { scheduleDoorCodes } from "./schedule-door-codes";

export type Booking = typeof bookings.$inferSelect;

/** Turns a paid request into a booking on its frozen terms. Runs inside the capture, with the request locked. */
export async function confirmBooking(tx: Tx, request: BookingRequest, pspFeeAmount: bigint): Promise<Booking> {
  // A booking has every column of `agreedTerms` in common with its request, and the insert ignores the rest.
  const { id: bookingRequestId, ...terms } = await move(tx, bookingRequests, request, "converted");
  const booking = only(
    await tx.db
      .insert(bookings)
      .values({
        ...terms,
        bookingRequestId,
        ...(await sponsorOf(tx, request.nurseId)),
        pspFeeAmount,
        status: "confirmed",
        confirmedAt: tx.now,
        ...stamps(tx),
      })
      .returning(),
  );

  const { late_alert_minutes: lateMinutes, missed_after_hours: missedHours } = await readSettings(tx);
  const sessions = await tx.db
    .insert(bookingSessions)
    .values(
      (await visitsOfRequest(tx, request)).map((visit) => ({
        code: newCode("visit"),
        bookingId: booking.id,
        nurseId: booking.nurseId,
        sessionIndex: visit.sessionIndex,
        startsAt: visit.startsAt,
        endsAt: visit.endsAt,
        grossPriceIrr: visit.grossPriceIrr,
        balinyaarCommissionIrr: visit.balinyaarCommissionIrr,
        visitPayoutAmount: visit.nursePayoutAmount,
        status: "scheduled" as const,
        doorCode: sixDigits(),
        lateAt: addMinutes(visit.startsAt, lateMinutes),
        missAt: addHours(visit.endsAt, missedHours),
        ...stamps(tx),
      })),
    )
    .returning({ id: bookingSessions.id, lateAt: bookingSessions.lateAt, missAt: bookingSessions.missAt });
  for (const { id, lateAt, missAt } of sessions) {
    if (lateAt) wakeAt(tx, "nurse-late", id, lateAt);
    if (missAt) wakeAt(tx, "visit-missed", id, missAt);
  }

  await audit(tx, bookings, booking.id, "confirmed", { grossPriceIrr: String(booking.grossPriceIrr) });
  await recordEvent(tx, "paid");
  await closeOvertakenRequests(tx, request);
  await openCoordinationTicket(tx, booking);
  await notify(tx, { customerId: booking.customerId }, "booking_confirmed", booking.code);
  await notify(tx, { nurseId: booking.nurseId }, "booking_assigned", booking.code, {
    ...factsOfRequest(booking),
    until: booking.startsAt,
  });
  await scheduleDoorCodes(tx, booking.customerId, booking.id);
  return booking;
}
