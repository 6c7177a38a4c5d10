import { addHours } from "date-fns";
import { and, desc, eq, lte, ne, type SQL } from "drizzle-orm";
import type * as z from "zod";
import { bookingSessions, bookings } from "@/db/schema";
import { asStaffed } from "@/db/staffing";
import { myBookings } from "@/lib/booking/sessions";
import type { familyReportInput, staffReportInput } from "@/lib/incidents/inputs";
import { reportIncident } from "@/lib/incidents/report";
import { type Context, type FamilyContext, requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";

const REPORTS = { uses: 60, minutes: 10 };

/** A booking, with its latest visit that has begun or is about to. */
export async function sceneOfIncident(ctx: Context, which: SQL | undefined) {
  const booking = found(await ctx.db.select().from(bookings).where(which));
  const { bookingId, status, startsAt } = bookingSessions;
  const [visit] = await ctx.db
    .select()
    .from(bookingSessions)
    .where(and(eq(bookingId, booking.id), ne(status, "cancelled"), lte(startsAt, addHours(ctx.now, 1))))
    .orderBy(desc(startsAt))
    .limit(1);
  return { booking: asStaffed(booking, visit), visitId: visit?.id };
}

export async function reportAsFamily(
  ctx: FamilyContext,
  { booking, kind }: z.output<typeof familyReportInput>,
): Promise<void> {
  requireActor(ctx, "family");
  await limitRate(ctx, `incident:${ctx.actor.userId}`, REPORTS);
  await transact(ctx, async (tx) => {
    await reportIncident(tx, { ...(await sceneOfIncident(tx, and(myBookings(tx), eq(bookings.code, booking)))), kind });
  });
}

export async function reportAsStaff(
  ctx: StaffContext,
  { booking, ...report }: z.output<typeof staffReportInput>,
): Promise<{ code: string }> {
  requirePermission(ctx, "work_incidents");
  await limitRate(ctx, `incident:${ctx.actor.userId}`, REPORTS);
  return transact(ctx, async (tx) => {
    const { code } = await reportIncident(tx, {
      ...(await sceneOfIncident(tx, eq(bookings.code, booking))),
      ...report,
    });
    return { code };
  });
}
