import { and, eq, inArray } from "drizzle-orm";
import { bookingSessions, bookings, cancellationEvents, carePauses, patients } from "@/db/schema";
import { closeOpenRequests } from "@/lib/booking/close-requests";
import type { Booking } from "@/lib/booking/confirm-booking";
import { hasDied } from "@/lib/booking/spared";
import { setDeathConfirmed } from "@/lib/families/patients";
import { lockFamily } from "@/lib/families/profile";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import { ABOUT_CARE } from "@/lib/notifications/templates";
import { endSchedulesAtDeath } from "@/lib/ongoing/tend";
import type { StaffActor } from "@/lib/platform/actors";
import type { Tx } from "@/lib/platform/transaction";
import { withdrawAlert } from "@/lib/support/alerts";
import { applyPause, fromNowOn, lockNursesOf } from "./pause";
import { settlePause } from "./settle-pause";

/** Stops every visit, arrangement, request and waiting text of this booking's patient. */
export async function endCareAtDeath(tx: Tx<StaffActor>, booking: Booking): Promise<void> {
  const { patientId, customerId, code } = booking;
  // The lock that a new request takes, so that none slips in beside this.
  await lockFamily(tx, customerId);
  const { reason, status } = carePauses;
  const isReport = and(eq(carePauses.patientId, patientId), eq(reason, "death"), eq(status, "reported"));
  // A report may have ended a booking, whose nurse's pay is settled below.
  const stopped = tx.db
    .select({ id: cancellationEvents.bookingId })
    .from(cancellationEvents)
    .innerJoin(carePauses, eq(carePauses.id, cancellationEvents.pauseId))
    .where(isReport);
  await lockNursesOf(tx, patientId, inArray(bookings.id, stopped));
  await closeOpenRequests(tx, { patientId });
  await endSchedulesAtDeath(tx, patientId);
  const wasKnown = await hasDied(tx, booking);
  await setDeathConfirmed(tx, patientId, true);

  const reports = () => tx.db.select().from(carePauses).where(isReport);
  if ((await reports()).length === 0 || (await hasVisitsToCome(tx, patientId)))
    await applyPause(tx, booking, "death", fromNowOn(tx.now));
  for (const pause of await reports()) await settlePause(tx, pause, true);

  await withdrawAlert(tx, "death_reported", [patients, patientId]);
  for (const each of await tx.db
    .select({ code: bookings.code })
    .from(bookings)
    .where(eq(bookings.patientId, patientId)))
    await withdrawSms(tx, each.code, ...ABOUT_CARE);
  if (!wasKnown) await notify(tx, { customerId }, "condolences", code);
}

const hasVisitsToCome = async (tx: Tx, patientId: number) => {
  const hers = tx.db.select({ id: bookings.id }).from(bookings).where(eq(bookings.patientId, patientId));
  return (
    (await tx.db.$count(
      bookingSessions,
      and(inArray(bookingSessions.bookingId, hers), eq(bookingSessions.status, "scheduled")),
    )) > 0
  );
};
