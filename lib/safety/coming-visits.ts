import { and, asc, eq, gt } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { Tx } from "@/lib/platform/transaction";

/** Tells each family whose booking the nurse may no longer serve, and lists those visits for staff. */
export async function warnFamiliesOf(tx: Tx, nurseId: number): Promise<{ booking: string; startsAt: string }[]> {
  const coming = await tx.db
    .select({
      code: bookings.code,
      customerId: bookings.customerId,
      variantId: bookings.variantId,
      startsAt: bookingSessions.startsAt,
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .where(
      and(
        eq(bookingSessions.nurseId, nurseId),
        eq(bookingSessions.status, "scheduled"),
        gt(bookingSessions.endsAt, tx.now),
      ),
    )
    .orderBy(asc(bookingSessions.startsAt));

  const affected = new Set<string>();
  for (const { code, customerId, variantId } of new Map(coming.map((visit) => [visit.code, visit])).values()) {
    if (await mayStillDeliver(tx, variantId)) continue;
    affected.add(code);
    await notify(tx, { customerId }, "nurse_unavailable", code);
  }
  return coming
    .filter(({ code }) => affected.has(code))
    .map(({ code, startsAt }) => ({ booking: code, startsAt: startsAt.toISOString() }));
}
