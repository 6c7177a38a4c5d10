import { addHours, addMinutes, min } from "date-fns";
import { eq } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import { lockVisit, setVisitDeadline, type Visit } from "@/lib/booking/sessions";
import { planOf } from "@/lib/care-plan/plan";
import { doseSlots, type Slot, stateOf } from "@/lib/care-rules/slots";
import { notify } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { entriesAround } from "./entries";

/** How long she has, once reminded, before the family is told. */
const REMINDER_MINUTES = 30;
/** It looks again at least this often, since the plan can change during a visit. */
const LOOK_MINUTES = 15;
/** A check-in that waited for a signal may have the night's doses behind it. */
const QUEUE_MINUTES = 2;

/** After an outage, a dose this old is on the family's page and is no longer worth a text. */
const STALE_HOURS = 12;

const tellFamilyAt = ({ lateAt }: Slot) => addMinutes(lateAt, REMINDER_MINUTES);

async function lookAgain(tx: Tx, visit: Visit, doseCheckAt: Date | null, dosesCheckedAt?: Date): Promise<void> {
  await setVisitDeadline(tx, visit.id, { doseCheckAt, dosesCheckedAt });
  if (doseCheckAt) wakeAt(tx, "dose-check", visit.id, doseCheckAt);
}

export const watchDoses = (tx: Tx, visit: Visit) => lookAgain(tx, visit, addMinutes(tx.now, QUEUE_MINUTES));

/** Once she has checked out, all that her phone held for the visit has come before that. */
export const lastHeard = (visit: Pick<Visit, "status" | "heardAt">, now: Date) =>
  visit.status === "scheduled" || visit.status === "in_progress" ? visit.heardAt : now;

/** Reminds her of each dose of the visit that has no answer, and later tells the family. Each is spoken of once. */
export async function checkDoses(ctx: SystemContext, visitId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const { booking, visit } = await lockVisit(tx, eq(bookingSessions.id, visitId));
    if (!visit.doseCheckAt || visit.doseCheckAt > tx.now) return;
    const { patientId, customerId, nurseId } = booking;
    const slots = doseSlots(await planOf(tx, patientId), await entriesAround(tx, patientId, visit.startsAt), visit);
    const open = slots.filter(({ answers }) => answers.length === 0);
    const hasJustCome = (instant: Date) => instant <= tx.now && instant > (visit.dosesCheckedAt ?? visit.startsAt);
    const isThere = visit.status === "in_progress";

    if (isThere && tx.now < addHours(visit.endsAt, 2) && open.some(({ lateAt }) => hasJustCome(lateAt)))
      await notify(tx, { nurseId }, "dose_overdue", visit.code, { until: addMinutes(tx.now, REMINDER_MINUTES) });
    const states = open
      .filter((slot) => hasJustCome(tellFamilyAt(slot)) && tx.now < addHours(slot.lateAt, STALE_HOURS))
      .map((slot) => stateOf(slot, tx.now, lastHeard(visit, tx.now)));
    if (states.length > 0)
      await notify(
        tx,
        { customerId },
        states.includes("unrecorded") ? "dose_unrecorded" : "dose_unknown",
        booking.code,
      );

    const coming = open.flatMap((slot) => [slot.lateAt, tellFamilyAt(slot)]).filter((instant) => instant > tx.now);
    if (isThere && tx.now < visit.endsAt) coming.push(addMinutes(tx.now, LOOK_MINUTES));
    await lookAgain(tx, visit, coming.length > 0 ? min(coming) : null, tx.now);
  });
}
