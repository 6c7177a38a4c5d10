import { addMinutes, differenceInMinutes, max, min } from "date-fns";
import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { cancellationEvents, visitVerifications } from "@/db/schema";
import { type BookedVisit, moveVisit, openDisputeWindow, type Visit } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import type { EventHandler } from "./event-handler";

/** Two servers' clocks, or two sendings' delays, can differ by more than the gap between two taps. */
const SLACK_MINUTES = 2;

const recordsOf = (tx: Tx, visit: Visit) =>
  tx.db.select().from(visitVerifications).where(eq(visitVerifications.bookingSessionId, visit.id));

async function wasCalledAbsent(tx: Tx, { status, cancellationEventId }: Visit): Promise<boolean> {
  if (status !== "missed" || !cancellationEventId) return false;
  const { id, attributedTo } = cancellationEvents;
  return (await tx.db.$count(cancellationEvents, and(eq(id, cancellationEventId), eq(attributedTo, "nurse")))) > 0;
}

/** The deadline after which a visit under way counts as forgotten. */
export async function expectCheckOut(tx: Tx, visit: Visit) {
  const checkOutDueAt = addMinutes(max([visit.endsAt, tx.now]), (await readSettings(tx)).check_out_grace_minutes);
  wakeAt(tx, "check-out-due", visit.id, checkOutDueAt);
  return { checkOutDueAt };
}

async function questionOddHours(tx: Tx, booked: BookedVisit, checkInAt: Date, checkOutAt: Date): Promise<void> {
  const { startsAt, endsAt } = booked.visit;
  const settings = await readSettings(tx);
  // Only time inside the booked hours counts: a night shift worked by day is not what the family paid for.
  const stayedMinutes = Math.max(0, differenceInMinutes(min([checkOutAt, endsAt]), max([checkInAt, startsAt])));
  const bookedMinutes = differenceInMinutes(endsAt, startsAt);
  if (stayedMinutes * 100 < bookedMinutes * settings.evv_short_visit_percent) {
    await raiseVisitAlert(tx, booked, "short_visit", { stayedMinutes, bookedMinutes });
  } else if (checkOutAt > addMinutes(endsAt, settings.check_out_grace_minutes)) {
    // A tap that long afterwards says nothing about when she left.
    await raiseVisitAlert(tx, booked, "late_check_out");
  }
}

/** Completes the visit and starts its dispute window. */
export const checkOut: EventHandler<"check_out"> = {
  async doubt(tx, { visit }, { occurredAt }) {
    if (visit.status === "completed") return null;
    if (await wasCalledAbsent(tx, visit)) return "visit_was_missed";
    const [record] = await recordsOf(tx, visit);
    if (!record) return "not_checked_in";
    return addMinutes(occurredAt, SLACK_MINUTES) < record.checkInAt ? "device_clock_wrong" : null;
  },

  async apply(tx, booked, { occurredAt, fix }) {
    const { booking, visit } = booked;
    // It is a repeat, or staff have already decided the visit.
    if (visit.status !== "in_progress") return;

    const record = only(await recordsOf(tx, visit));
    const checkOutAt = max([occurredAt, record.checkInAt]);
    await move(tx, visitVerifications, record, "checked_out", { checkOutAt, checkOutLocation: fix });
    await moveVisit(tx, booked, "completed", openDisputeWindow(tx, booked));
    await notify(tx, { customerId: booking.customerId }, "visit_finished", booking.code);
    await questionOddHours(tx, booked, record.checkInAt, checkOutAt);
  },
};
