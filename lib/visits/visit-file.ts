import { asc, eq } from "drizzle-orm";
import { bookingSessions, fullName, users, visitCorrections, visitEvents } from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import type { Visit } from "@/lib/booking/sessions";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import type { Context, StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { attendanceOf, selectVisits } from "./attendance";

/** Changes with the visit's status, and with each new piece of evidence or decision. */
export async function fileVersion(ctx: Context, { id, status }: Visit): Promise<string> {
  const events = await ctx.db.$count(visitEvents, eq(visitEvents.bookingSessionId, id));
  const decisions = await ctx.db.$count(visitCorrections, eq(visitCorrections.bookingSessionId, id));
  return [status, events, decisions].join(" ");
}

export type VisitFile = Awaited<ReturnType<typeof visitFile>>;

/** What staff decide a visit from: all that the nurse's phone sent, and every earlier decision. Nothing clinical. */
export async function visitFile(ctx: StaffContext, code: string) {
  requirePermission(ctx, "correct_visits");
  const row = found(await selectVisits(ctx).where(eq(bookingSessions.code, code)));
  const { booking, visit, record } = row;
  const version = await fileVersion(ctx, visit);
  const { id, kind, deviceAt, occurredAt, receivedAt, doubt, distanceMeters, hasDoorCode, reasonCode, words } =
    visitEvents;
  const [nurse, events, corrections] = await Promise.all([
    nurseIdentity(ctx, visit.nurseId),
    ctx.db
      .select({ id, kind, deviceAt, occurredAt, receivedAt, doubt, distanceMeters, hasDoorCode, reasonCode, words })
      .from(visitEvents)
      .where(eq(visitEvents.bookingSessionId, visit.id))
      .orderBy(asc(id)),
    ctx.db
      .select({ correction: visitCorrections, author: fullName })
      .from(visitCorrections)
      .innerJoin(users, eq(users.id, visitCorrections.decidedByUserId))
      .where(eq(visitCorrections.bookingSessionId, visit.id))
      .orderBy(asc(visitCorrections.id)),
  ]);
  return {
    ...attendanceOf(row, ctx.now),
    status: visit.status,
    version,
    isConfirmed: visit.familyConfirmedAt !== null,
    bookingCode: booking.code,
    service: booking.variantSnapshotJson,
    nurse,
    grossIrr: visit.grossPriceIrr,
    noShowRefundBp: tierOf(booking, "customer", "no_show").refundBp,
    original: record,
    events,
    corrections: corrections.map(({ correction, author }) => ({ ...correction, author })),
  };
}
