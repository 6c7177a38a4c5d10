import { addHours } from "date-fns";
import { and, asc, eq, gt, or, sql } from "drizzle-orm";
import { bookingSessions, bookings, carePlanViews, fullName, nurseProfiles, users } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import type { Context } from "@/lib/platform/context";
import { isWithinRate } from "@/lib/platform/rate-limit";
import type { Tx } from "@/lib/platform/transaction";
import { nurseMaySeePatient } from "@/lib/support/clinical-access";

/** A nurse whose visit is this near may not open the app again before it. */
const SOON_HOURS = 12;

/** Each nurse who is with the patient or has a visit to come, with that visit and how much of the plan she has seen. */
export function comingNurses(ctx: Context, patientId: number) {
  const { nurseId, code, status, startsAt, endsAt } = bookingSessions;
  const isComing = or(eq(status, "in_progress"), and(eq(status, "scheduled"), gt(endsAt, ctx.now)));
  return ctx.db
    .selectDistinctOn([nurseId], {
      ...{ nurseId, startsAt },
      visit: code,
      name: fullName,
      seenRevision: sql<number>`coalesce(${carePlanViews.revision}, 0)`,
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .leftJoin(carePlanViews, and(eq(carePlanViews.patientId, patientId), eq(carePlanViews.nurseId, nurseId)))
    .where(and(eq(bookings.patientId, patientId), isComing, nurseMaySeePatient(ctx.now)))
    .orderBy(nurseId, asc(startsAt));
}

/** A run of changes is one notice, until she has read them. One about a drug is texted if her visit is near. */
export async function tellComingNurses(tx: Tx, patientId: number, { isAboutDrugs }: { isAboutDrugs: boolean }) {
  for (const { nurseId, visit, startsAt, seenRevision } of await comingNurses(tx, patientId)) {
    if (tx.actor.kind === "nurse" && tx.actor.nurseId === nurseId) continue;
    const type = isAboutDrugs && startsAt < addHours(tx.now, SOON_HOURS) ? "medicines_changed" : "plan_changed";
    if (await isWithinRate(tx, `${type}:${nurseId}:${patientId}:${seenRevision}`, { uses: 1, minutes: 30 }))
      await notify(tx, { nurseId }, type, visit);
  }
}
