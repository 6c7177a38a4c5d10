import { asc, eq } from "drizzle-orm";
import { bookingSessions, fullName, users, visitCorrections, visitEvents } from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { attendanceOf, selectVisits } from "./attendance";

export type VisitFile = Awaited<ReturnType<typeof visitFile>>;

/** What staff decide a visit from: all that the nurse's phone sent, and every earlier decision. Nothing clinical. */
export async function visitFile(ctx: StaffContext, code: string) {
  requirePermission(ctx, "correct_visits");
  const row = found(await selectVisits(ctx).where(eq(bookingSessions.code, code)));
  const { booking, visit, record } = row;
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
