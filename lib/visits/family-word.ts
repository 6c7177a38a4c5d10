import { addHours } from "date-fns";
import { type BookedVisit, setVisitDeadline } from "@/lib/booking/sessions";
import { notify } from "@/lib/notifications/notify";
import type { Context } from "@/lib/platform/context";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { AWAITING_FAMILY, hasHold } from "@/lib/support/visit-alerts";

export const awaitsFamily = (ctx: Context, visit: { id: number }) => hasHold(ctx, visit, AWAITING_FAMILY);

/** If a finished visit's pay waits for its family, tells them so and sets how long it will wait. Says whether it does. */
export async function askForFamilyWord(tx: Tx, { booking, visit }: BookedVisit): Promise<boolean> {
  if (!(await awaitsFamily(tx, visit))) return false;
  const familyWordDueAt = addHours(tx.now, (await readSettings(tx)).family_silence_hours);
  await setVisitDeadline(tx, visit.id, { familyWordDueAt, familyAskedAt: tx.now });
  wakeAt(tx, "family-word", visit.id, familyWordDueAt);
  await notify(tx, { customerId: booking.customerId }, "pay_awaits_you", booking.code);
  return true;
}
