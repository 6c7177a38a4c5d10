import { minutesInDay } from "date-fns/constants";
import { and, desc, eq, gt, inArray, lt, or } from "drizzle-orm";
import { bookingSessions, bookings } from "@/db/schema";
import { hasDied } from "@/lib/booking/spared";
import { notify } from "@/lib/notifications/notify";
import type { SystemContext } from "@/lib/platform/context";
import type { Outage } from "@/lib/platform/outages";
import { isWithinRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";

const ONCE = { uses: 1, minutes: 30 * minutesInDay };

/**
 * Only those who were there know what was given or reported between a backup and its restore. Tells each of them once
 * for each patient, and returns the bookings of that care.
 */
export async function tellOfLostEntries(ctx: SystemContext, hold: Outage): Promise<string[]> {
  const { startsAt: since, createdAt: until } = hold;
  if (since >= until) return [];
  const { nurseId, status, startsAt, endsAt, extraUntil } = bookingSessions;
  const { code, customerId, patientId } = bookings;
  const wasInHours = and(lt(startsAt, until), or(gt(endsAt, since), gt(extraUntil, since)));
  const visits = await ctx.db
    .select({ code, customerId, patientId, nurseId })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .where(or(eq(status, "in_progress"), and(inArray(status, ["scheduled", "completed"]), wasInHours)))
    .orderBy(desc(startsAt));

  for (const visit of visits)
    await transact(ctx, async (tx) => {
      if (await hasDied(tx, visit)) return;
      const isNewTo = (who: string) =>
        isWithinRate(tx, `entries-lost:${since.getTime()}:${until.getTime()}:${visit.patientId}:${who}`, ONCE);
      if (await isNewTo("family"))
        await notify(tx, { customerId: visit.customerId }, "entries_lost", visit.code, { startsAt: since });
      if (await isNewTo(`nurse ${visit.nurseId}`))
        await notify(tx, { nurseId: visit.nurseId }, "my_entries_lost", visit.code, { startsAt: since });
    });
  return [...new Set(visits.map((visit) => visit.code))];
}
