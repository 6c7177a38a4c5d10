import { and, eq, isNotNull } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import { amendVisit, lockMyVisit } from "@/lib/booking/sessions";
import { withdrawSms } from "@/lib/notifications/sms";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { transact } from "@/lib/platform/transaction";
import { ANSWERED_BY_FAMILY, closeVisitAlerts } from "@/lib/support/visit-alerts";

/** The family's word that the nurse came and all was well. It clears the visit's alerts but does not shorten the dispute window. */
export async function confirmVisit(ctx: FamilyContext, input: { code: string }): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const booked = await lockMyVisit(tx, input.code);
    if (booked.visit.status !== "completed") throw new AppError("state_changed");
    if (booked.visit.familyConfirmedAt) return;
    await amendVisit(tx, booked, { familyConfirmedAt: tx.now, familyWordDueAt: null });
    await closeVisitAlerts(tx, booked.visit.id, ANSWERED_BY_FAMILY);
    const { bookingId, familyWordDueAt } = bookingSessions;
    const isStillAsked = await tx.db.$count(
      bookingSessions,
      and(eq(bookingId, booked.booking.id), isNotNull(familyWordDueAt)),
    );
    if (!isStillAsked) await withdrawSms(tx, booked.booking.code, "balinyaarConfirmVisit");
  });
}
