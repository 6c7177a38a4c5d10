import { addHours, differenceInMinutes, max, min } from "date-fns";
import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, visitVerifications } from "@/db/schema";
import { lockMyVisit, moveVisit } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { readSettings } from "@/lib/platform/settings";
import { transact, wakeAt } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";
import type { CheckOutInput } from "./inputs";

/** Completes the visit and starts its dispute window. */
export async function checkOut(ctx: NurseContext, { code, fix }: CheckOutInput): Promise<void> {
  requireActor(ctx, "nurse");
  await transact(ctx, async (tx) => {
    const { booking, visit } = await lockMyVisit(tx, code);
    if (visit.status === "completed") return;
    if (visit.status !== "in_progress") throw new AppError("state_changed");

    const record = only(
      await tx.db.select().from(visitVerifications).where(eq(visitVerifications.bookingSessionId, visit.id)),
    );
    // Two servers' clocks can differ by more than the gap between two taps.
    const checkOutAt = max([tx.now, record.checkInAt]);
    await move(tx, visitVerifications, record, "checked_out", { checkOutAt, checkOutLocation: fix });

    const payoutEligibleAt = addHours(tx.now, booking.disputeWindowHours);
    await moveVisit(tx, { booking, visit }, "completed", { payoutEligibleAt });
    await notify(tx, { customerId: booking.customerId }, "visit_finished", booking.code);
    wakeAt(tx, "dispute-window", visit.id, payoutEligibleAt);

    // Only time inside the booked hours counts: a night shift worked by day is not what the family paid for.
    const stayedMinutes = Math.max(
      0,
      differenceInMinutes(min([checkOutAt, visit.endsAt]), max([record.checkInAt, visit.startsAt])),
    );
    const bookedMinutes = differenceInMinutes(visit.endsAt, visit.startsAt);
    if (stayedMinutes * 100 >= bookedMinutes * (await readSettings(tx)).evv_short_visit_percent) return;
    await raiseAlert(tx, {
      type: "short_visit",
      about: [bookingSessions, visit.id],
      bookingId: booking.id,
      heldSessionId: visit.id,
      evidence: { code: booking.code, visitNumber: visit.sessionIndex, stayedMinutes, bookedMinutes },
    });
  });
}
