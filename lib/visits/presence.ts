import { eq } from "drizzle-orm";
import { visitVerifications } from "@/db/schema";
import { amendVisit, type BookedVisit, lockMyVisit, type Visit } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { type Tx, transact } from "@/lib/platform/transaction";
import { closeVisitAlerts, raiseVisitAlert } from "@/lib/support/visit-alerts";

type Arrival = Pick<typeof visitVerifications.$inferSelect, "checkInAddressMatch" | "checkInByDoorCode">;

/** A fix less sure than this comes from a mast or a network address, and shows nothing against her. */
const GOOD_FIX_METERS = 250;

/** Whether a good fix puts her away from the home, even at the nearest point that it allows. */
export function isSurelyAway(fix: { accuracyMeters: number } | null, distanceMeters: number | null, tolerance: number) {
  if (!fix || distanceMeters === null || fix.accuracyMeters > GOOD_FIX_METERS) return false;
  return distanceMeters - fix.accuracyMeters > tolerance;
}

/** Whether anything but her own word says that she came: her location, the door code, the family or staff. */
export const isPresenceProven = (visit: Visit, arrival?: Arrival | null) =>
  Boolean(
    arrival?.checkInAddressMatch || arrival?.checkInByDoorCode || visit.presenceVouchedAt || visit.familyConfirmedAt,
  );

export async function arrivalAt(ctx: Context, visit: Visit) {
  return (await ctx.db.select().from(visitVerifications).where(eq(visitVerifications.bookingSessionId, visit.id)))[0];
}

/** It rests on her word alone, and staff have not ruled on it. */
export async function isPresenceOpen(ctx: Context, visit: Visit): Promise<boolean> {
  const arrival = await arrivalAt(ctx, visit);
  return ["in_progress", "completed"].includes(visit.status) && Boolean(arrival) && !isPresenceProven(visit, arrival);
}

/** Her word against the family's. Until staff have rung both, her pay is held and the family may leave at no cost. */
export async function denyPresence(tx: Tx, booked: BookedVisit): Promise<void> {
  const { booking, visit } = booked;
  if (visit.letDownAt) return;
  await amendVisit(tx, booked, { letDownAt: tx.now });
  await raiseVisitAlert(tx, booked, "presence_denied");
  await notify(tx, { nurseId: booking.nurseId }, "presence_denied", visit.code);
}

/** The family's answer to "is she there?". A yes after a no is for staff to weigh too: she may only just have come. */
export async function answerPresence(ctx: FamilyContext, input: { code: string; isThere: boolean }): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const booked = await lockMyVisit(tx, input.code);
    const { visit } = booked;
    if (visit.status !== "in_progress") throw new AppError("state_changed");
    const isOpen = await isPresenceOpen(tx, visit);
    if (!input.isThere) {
      if (!isOpen) throw new AppError("presence_is_proven");
      return denyPresence(tx, booked);
    }
    if (isOpen) await amendVisit(tx, booked, { presenceVouchedAt: tx.now });
    await closeVisitAlerts(tx, visit.id, ["location_mismatch"]);
  });
}
