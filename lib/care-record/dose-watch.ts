import { addHours, addMinutes, min } from "date-fns";
import { eq } from "drizzle-orm";
import { bookingSessions, visitVerifications } from "@/db/schema";
import { isOverdue } from "@/lib/booking/let-down";
import { type BookedVisit, lockVisit, setVisitDeadline, type Visit, withExtraTime } from "@/lib/booking/sessions";
import { hasDied } from "@/lib/booking/spared";
import { planOf } from "@/lib/care-plan/plan";
import { doseSlots, type Slot, type SlotState, stateOf, stayOf } from "@/lib/care-rules/slots";
import { notify } from "@/lib/notifications/notify";
import type { NotificationType } from "@/lib/notifications/types";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { isWithinRate } from "@/lib/platform/rate-limit";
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

const ONCE = { uses: 1, minutes: 48 * 60 };

const tellFamilyAt = ({ lateAt }: Slot) => addMinutes(lateAt, REMINDER_MINUTES);

async function lookAgain(tx: Tx, visit: Visit, doseCheckAt: Date | null): Promise<void> {
  await setVisitDeadline(tx, visit.id, { doseCheckAt });
  if (doseCheckAt) wakeAt(tx, "dose-check", visit.id, doseCheckAt);
}

export const watchDoses = (tx: Tx, visit: Visit) => lookAgain(tx, visit, addMinutes(tx.now, QUEUE_MINUTES));

/** Once she has checked out, all that her phone held for the visit has come before that. */
export const lastHeard = (visit: Pick<Visit, "status" | "heardAt">, now: Date) =>
  visit.status === "scheduled" || visit.status === "in_progress" ? visit.heardAt : now;

/** Whether any of these doses has yet to be the subject of this kind of notice. Asking marks them all. */
async function isNews(tx: Tx, visit: Visit, type: NotificationType, slots: Slot[]): Promise<boolean> {
  let isAnyNew = false;
  for (const { item, dueAt } of slots)
    if (await isWithinRate(tx, `${type}:${visit.id}:${item.code}:${dueAt.getTime()}`, ONCE)) isAnyNew = true;
  return isAnyNew;
}

/** With no check-in there is nobody to remind, so the family hears of each dose as it falls due. */
async function watchWithoutHer(tx: Tx, { booking, visit }: BookedVisit, open: Slot[]): Promise<void> {
  const { now } = tx;
  // It may have been moved, or have passed to a nurse who is not due yet.
  if (!isOverdue(visit, now) || now >= visit.endsAt) return lookAgain(tx, visit, null);
  const due = open.filter(({ dueAt }) => dueAt <= now);
  if (await isNews(tx, visit, "dose_without_nurse", due))
    await notify(tx, { customerId: booking.customerId }, "dose_without_nurse", booking.code);
  const coming = open.map(({ dueAt }) => dueAt).filter((instant) => instant > now);
  await lookAgain(tx, visit, min([...coming, addMinutes(now, LOOK_MINUTES)]));
}

/** Reminds her of each dose of her stay that has no answer, and later tells the family, as far as it is known. */
export async function checkDoses(ctx: SystemContext, visitId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const { now } = tx;
    const booked = await lockVisit(tx, eq(bookingSessions.id, visitId));
    const [booking, visit] = [booked.booking, withExtraTime(booked.visit)];
    if (!visit.doseCheckAt || visit.doseCheckAt > now) return;
    if (await hasDied(tx, booking)) return lookAgain(tx, visit, null);
    const { patientId, customerId, nurseId } = booking;
    const [record] = await tx.db
      .select()
      .from(visitVerifications)
      .where(eq(visitVerifications.bookingSessionId, visit.id));
    const slots = doseSlots(await planOf(tx, patientId), await entriesAround(tx, patientId, visit.startsAt), visit);
    // A reminder of one whose entry a restore may have lost would ask for a second dose.
    const open = slots.filter(
      ({ answers, mayBeLost, lateAt }) => answers.length === 0 && !mayBeLost && now < addHours(lateAt, STALE_HOURS),
    );
    if (!record) return watchWithoutHer(tx, { booking, visit }, open);
    const hers = open.filter(({ dueAt }) => dueAt < stayOf(visit, record).endsAt);
    const isThere = visit.status === "in_progress";

    if (
      isThere &&
      (await isNews(
        tx,
        visit,
        "dose_overdue",
        hers.filter(({ lateAt }) => lateAt <= now),
      ))
    )
      await notify(tx, { nurseId }, "dose_overdue", visit.code, { until: addMinutes(now, REMINDER_MINUTES) });
    const lateAnd = (state: SlotState) =>
      hers.filter((slot) => tellFamilyAt(slot) <= now && stateOf(slot, now, lastHeard(visit, now)) === state);
    const news = {
      dose_unrecorded: lateAnd("unrecorded"),
      dose_unknown: lateAnd("unknown"),
      doses_left: open.filter((slot) => !hers.includes(slot)),
    };
    for (const type of ["dose_unrecorded", "dose_unknown", "doses_left"] as const)
      if (await isNews(tx, visit, type, news[type])) await notify(tx, { customerId }, type, booking.code);

    const coming = hers.flatMap((slot) => [slot.lateAt, tellFamilyAt(slot)]).filter((instant) => instant > now);
    if (isThere && (now < visit.endsAt || news.dose_unknown.length > 0)) coming.push(addMinutes(now, LOOK_MINUTES));
    await lookAgain(tx, visit, coming.length > 0 ? min(coming) : null);
  });
}
