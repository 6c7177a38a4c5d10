import { addMinutes, max, min } from "date-fns";
import { and, eq } from "drizzle-orm";
import { cancellationEvents, visitEvents, visitVerifications } from "@/db/schema";
import { type BookedVisit, moveVisit, openDisputeWindow, type Visit, withExtraTime } from "@/lib/booking/sessions";
import { hasDied, isSparedQuestions } from "@/lib/booking/spared";
import { notify } from "@/lib/notifications/notify";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { completeExtraTime } from "./complete-extra-time";
import type { EventHandler } from "./event-handler";
import { askForFamilyWord, awaitsFamily } from "./family-word";
import { hoursOf, isShort, LEFT_EARLY_MINUTES, leastStay } from "./hours";
import { arrivalAt, isPresenceProven, isSurelyAway } from "./presence";

type CheckInRecord = typeof visitVerifications.$inferSelect;

/** Two servers' clocks, or two sendings' delays, can differ by more than the gap between two taps. */
const SLACK_MINUTES = 2;

async function wasCalledAbsent(tx: Tx, { status, cancellationEventId }: Visit): Promise<boolean> {
  if (status !== "missed" || !cancellationEventId) return false;
  const { id, attributedTo } = cancellationEvents;
  return (await tx.db.$count(cancellationEvents, and(eq(id, cancellationEventId), eq(attributedTo, "nurse")))) > 0;
}

/** The deadline after which a visit under way counts as forgotten. */
export async function expectCheckOut(tx: Tx, visit: Visit) {
  const checkOutDueAt = addMinutes(
    max([withExtraTime(visit).endsAt, tx.now]),
    (await readSettings(tx)).check_out_grace_minutes,
  );
  wakeAt(tx, "check-out-due", visit.id, checkOutDueAt);
  return { checkOutDueAt };
}

/** If a good fix showed her elsewhere at check-in, her stay is known only from her door code or somebody's word. */
async function provenArrival(tx: Tx, visit: Visit, record: CheckInRecord, tolerance: number): Promise<Date> {
  if (!isSurelyAway(record.checkInLocation, record.checkInDistanceMeters, tolerance)) return record.checkInAt;
  const { bookingSessionId, hasDoorCode, occurredAt } = visitEvents;
  const codes = await tx.db
    .select({ occurredAt })
    .from(visitEvents)
    .where(and(eq(bookingSessionId, visit.id), hasDoorCode));
  const proofs = [...codes.map((event) => event.occurredAt), visit.presenceVouchedAt ?? []].flat();
  return proofs.length > 0 ? min(proofs) : record.checkInAt;
}

type Departure = { checkOutAt: Date; fix: { accuracyMeters: number } | null; distanceMeters: number | null };

/** Each doubt makes her pay wait for the family's word. */
async function questionStay(tx: Tx, booked: BookedVisit, record: CheckInRecord, departure: Departure): Promise<void> {
  const { visit } = booked;
  const { checkOutAt, fix, distanceMeters } = departure;
  const settings = await readSettings(tx);
  const tolerance = settings.evv_location_tolerance_meters;

  const hours = hoursOf(visit, { checkInAt: await provenArrival(tx, visit, record, tolerance), checkOutAt });
  if (isShort(hours, leastStay(settings))) await raiseVisitAlert(tx, booked, "short_visit", hours);
  if (isSurelyAway(fix, distanceMeters, tolerance))
    await raiseVisitAlert(tx, booked, "far_check_out", { distanceMeters: distanceMeters ?? undefined });
  const isLate = checkOutAt > addMinutes(withExtraTime(visit).endsAt, settings.check_out_grace_minutes);
  if (isLate && !isPresenceProven(visit, record) && !(await awaitsFamily(tx, visit)))
    await raiseVisitAlert(tx, booked, "late_check_out");
}

/** The patient may now be alone. It gives no reason and blames nobody, since she may have left for her own safety. */
async function tellIfLeftEarly(tx: Tx, { booking, visit }: BookedVisit, checkOutAt: Date): Promise<void> {
  const { endsAt } = withExtraTime(visit);
  const isEarly = addMinutes(checkOutAt, LEFT_EARLY_MINUTES) <= endsAt;
  if (!isEarly || tx.now >= endsAt || visit.letDownAt || (await hasDied(tx, booking))) return;
  await notify(tx, { customerId: booking.customerId }, "nurse_left", booking.code, {
    startsAt: checkOutAt,
    until: endsAt,
  });
}

/** Completes the visit and starts its dispute window. */
export const checkOut: EventHandler<"check_out"> = {
  async doubt(tx, { visit }, { occurredAt }) {
    if (visit.status === "completed") return null;
    if (await wasCalledAbsent(tx, visit)) return "visit_was_missed";
    const record = await arrivalAt(tx, visit);
    if (!record) return "not_checked_in";
    return addMinutes(occurredAt, SLACK_MINUTES) < record.checkInAt ? "device_clock_wrong" : null;
  },

  async apply(tx, booked, { occurredAt, fix, distanceMeters }) {
    const { booking, visit } = booked;
    const record = await arrivalAt(tx, visit);
    // It is a repeat, or staff have already decided the visit.
    if (visit.status !== "in_progress" || !record) return;

    const checkOutAt = max([occurredAt, record.checkInAt]);
    await move(tx, visitVerifications, record, "checked_out", { checkOutAt, checkOutLocation: fix });
    await moveVisit(tx, booked, "completed", openDisputeWindow(tx, booked));
    await questionStay(tx, booked, record, { checkOutAt, fix, distanceMeters });
    await completeExtraTime(tx, visit, { checkInAt: record.checkInAt, checkOutAt });
    await tellIfLeftEarly(tx, booked, checkOutAt);
    // A family that has said she is not there is not asked whether all was well.
    if (visit.letDownAt || (await askForFamilyWord(tx, booked))) return;
    if (await isSparedQuestions(tx, booking, visit)) return;
    await notify(tx, { customerId: booking.customerId }, "visit_finished", booking.code);
  },
};
