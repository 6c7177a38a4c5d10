import { eq, type SQL, sql } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";

/**
 * Locks the nurses of these visits and of their bookings, in one order, so that two changes cannot deadlock. A change to
 * several bookings calls it first with all of them, or a cover's nurse would be taken out of turn.
 */
export async function lockNursesOfVisits(tx: Tx, which: SQL | undefined, otherNurseIds: number[] = []) {
  const read = () =>
    tx.db
      .select({ bookingId: bookings.id, booked: bookings.nurseId, own: bookingSessions.nurseId })
      .from(bookingSessions)
      .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
      .where(which);
  const matches = await read();
  const nursesIn = (visits: typeof matches) => visits.flatMap(({ booked, own }) => [booked, own]);
  const wanted = new Set([...nursesIn(matches), ...otherNurseIds]);

  await tx.db.execute(sql`savepoint nurses`);
  for (;;) {
    for (const nurseId of [...wanted].sort((a, b) => a - b)) await lockNurse(tx, nurseId);
    const newcomers = nursesIn(await read()).filter((nurseId) => !wanted.has(nurseId));
    if (newcomers.length === 0) break;
    // A visit changed hands during the wait, and its new nurse's turn may be before those that are held.
    await tx.db.execute(sql`rollback to savepoint nurses`);
    for (const nurseId of newcomers) wanted.add(nurseId);
  }
  await tx.db.execute(sql`release savepoint nurses`);
  return matches;
}
