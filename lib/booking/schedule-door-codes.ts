import { max, subHours } from "date-fns";
import { and, eq, gt, isNull, type SQL } from "drizzle-orm";
import { bookingSessions, bookings, customerProfiles } from "@/db/schema";
import { quietUntil } from "@/lib/notifications/limits";
import { type Tx, wakeAt } from "@/lib/platform/transaction";

const HOURS_AHEAD = 2;
/** From 08:00 back to 21:00. */
const HOURS_TO_EVENING = 11;

/** Shortly before its visit, or the evening before if that would be at night. */
function dueAt(startsAt: Date): Date {
  const usually = subHours(startsAt, HOURS_AHEAD);
  const morning = quietUntil(usually, null);
  return morning ? subHours(morning, HOURS_TO_EVENING) : usually;
}

/** For a family with no smartphone: sets each of its coming visits, or some, to have its code texted. */
export async function scheduleDoorCodes(tx: Tx, customerId: number, among?: SQL): Promise<void> {
  const { id, status, startsAt, endsAt, doorCodeDueAt } = bookingSessions;
  const visits = await tx.db
    .select({ id, startsAt })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .innerJoin(customerProfiles, eq(customerProfiles.id, bookings.customerId))
    .where(
      and(
        eq(bookings.customerId, customerId),
        among,
        customerProfiles.getsDoorCodesBySms,
        eq(status, "scheduled"),
        gt(endsAt, tx.now),
        isNull(doorCodeDueAt),
        isNull(bookingSessions.followsSessionId),
      ),
    )
    .orderBy(id);
  for (const visit of visits) {
    const at = max([dueAt(visit.startsAt), tx.now]);
    await tx.db.update(bookingSessions).set({ doorCodeDueAt: at }).where(eq(id, visit.id));
    wakeAt(tx, "door-code", visit.id, at);
  }
}
