import { addHours } from "date-fns";
import { type BookedVisit, setVisitDeadline } from "@/lib/booking/sessions";
import { isSparedQuestions } from "@/lib/booking/spared";
import { notify } from "@/lib/notifications/notify";
import type { Context } from "@/lib/platform/context";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { AWAITING_FAMILY, hasHold, raiseVisitAlert } from "@/lib/support/visit-alerts";

export const awaitsFamily = (ctx: Context, visit: { id: number }) => hasHold(ctx, visit, AWAITING_FAMILY);

/**
 * If a finished visit's pay waits for its family, tells them so and sets how long it will wait. After an incident or
 * a death they are not asked, and staff decide. Says whether it waits.
 */
export async function askForFamilyWord(tx: Tx, booked: BookedVisit): Promise<boolean> {
  const { booking, visit } = booked;
  if (!(await awaitsFamily(tx, visit))) return false;
  if (await isSparedQuestions(tx, booking, visit))
    return raiseVisitAlert(tx, booked, "after_incident").then(() => true);
  const deadline = addHours(tx.now, (await readSettings(tx)).family_silence_hours);
  await setVisitDeadline(tx, visit.id, { familyWordDueAt: deadline, familyAskedAt: tx.now });
  wakeAt(tx, "family-word", visit.id, deadline);
  await notify(tx, { customerId: booking.customerId }, "pay_awaits_you", booking.code, {
    startsAt: visit.startsAt,
    deadline,
  });
  return true;
}
