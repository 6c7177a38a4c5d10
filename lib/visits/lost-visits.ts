import { addMinutes } from "date-fns";
import { and, eq, lte } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import { lockVisit, setVisitDeadline } from "@/lib/booking/sessions";
import type { Visit } from "@/lib/booking/types";
import type { SystemContext } from "@/lib/platform/context";
import type { Outage } from "@/lib/platform/outages";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { hasHadAlert } from "@/lib/support/alerts";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";

/**
 * A phone forgets what it has sent, so a check-in from before a restore is gone for good. Staff decide each visit that
 * should have begun by then and has none; the clock does not. Returns how many are new.
 */
export async function handLostVisitsToStaff(ctx: SystemContext, hold: Outage): Promise<number> {
  const { id, status, startsAt } = bookingSessions;
  const hasNoCheckIn = and(eq(status, "scheduled"), lte(startsAt, hold.createdAt));
  let count = 0;
  for (const visit of await ctx.db.select({ id }).from(bookingSessions).where(hasNoCheckIn).orderBy(startsAt)) {
    await transact(ctx, async (tx) => {
      const booked = await lockVisit(tx, eq(id, visit.id));
      if (booked.visit.status !== "scheduled") return;
      if (await hasHadAlert(tx, "lost_visit", [bookingSessions, visit.id], hold.startsAt)) return;
      await setVisitDeadline(tx, visit.id, { lateAt: null, stillLateAt: null });
      await raiseVisitAlert(tx, booked, "lost_visit");
      count++;
    });
  }
  return count;
}

/** Staff have left a lost visit waiting for its nurse, so the alarm that was taken from it is set again. */
export async function expectLostArrival(tx: Tx, { id, lateAt, stillLateAt, startsAt, endsAt }: Visit): Promise<void> {
  if (lateAt || stillLateAt || !(await hasHadAlert(tx, "lost_visit", [bookingSessions, id], startsAt))) return;
  const dueAt = addMinutes(tx.now, (await readSettings(tx)).late_alert_minutes);
  if (dueAt >= endsAt) return;
  await setVisitDeadline(tx, id, { stillLateAt: dueAt });
  wakeAt(tx, "nurse-still-late", id, dueAt);
}
