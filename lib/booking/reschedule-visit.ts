import { eq, sql } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { closeVisitAlerts } from "@/lib/support/visit-alerts";
import { arrivalDeadlines, wakeForArrival } from "./arrival";
import { scheduleDoorCodes } from "./schedule-door-codes";
import { amendVisit, NO_DEADLINES } from "./sessions";
import type { BookedVisit, Visit } from "./types";

/** Gives a coming visit other hours or another nurse, who is due at `dueAt`. Its hold has to have moved already. */
export async function rescheduleVisit(
  tx: Tx,
  booked: BookedVisit,
  dueAt: Date,
  changes: Partial<Visit>,
): Promise<void> {
  const { booking, visit } = booked;
  const deadlines = arrivalDeadlines(await readSettings(tx), {
    startsAt: dueAt,
    endsAt: changes.endsAt ?? visit.endsAt,
  });
  await amendVisit(tx, booked, {
    ...NO_DEADLINES,
    ...deadlines,
    expectedAt: null,
    revision: visit.revision + 1,
    ...changes,
  });
  wakeForArrival(tx, { id: visit.id, ...deadlines, ...changes });
  await closeVisitAlerts(tx, visit.id, ["nurse_late"]);
  await scheduleDoorCodes(tx, booking.customerId, eq(bookingSessions.id, visit.id));
  await tx.db.execute(sql`
    update ${bookings} set (starts_at, ends_at) = (
      select min(starts_at), max(ends_at) from ${bookingSessions} where booking_id = bookings.id)
    where id = ${booking.id}`);
}
