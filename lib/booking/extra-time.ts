import { addMinutes } from "date-fns";
import { and, eq, gt, inArray, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, bookingSessions } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { endRequest } from "./end-request";
import { isOpenRequest } from "./requests";
import type { Visit } from "./types";

// Extra time is a booking of its own whose one visit follows another's. It stays `scheduled`, with no arrival to wait
// for, until that visit is over. Its `cancel_at` then has lib/refunds settle it either way.

const { id, followsSessionId, status, endsAt, revision } = bookingSessions;

export const isOpenExtraTimeOf = (visit: { id: number }) =>
  and(eq(bookingRequests.followsSessionId, visit.id), isOpenRequest);

async function haveSettled(tx: Tx, which: SQL | undefined): Promise<void> {
  for (const extra of await tx.db.update(bookingSessions).set({ cancelAt: tx.now }).where(which).returning({ id }))
    wakeAt(tx, "unstaffed-visit", extra.id, tx.now);
}

async function setExtraUntil(tx: Tx, visit: Visit, extraUntil: Date | null): Promise<void> {
  const dueAt = addMinutes(extraUntil ?? visit.endsAt, (await readSettings(tx)).check_out_grace_minutes);
  const checkOutDueAt = visit.status === "in_progress" ? dueAt : null;
  await tx.db
    .update(bookingSessions)
    .set({ extraUntil, checkOutDueAt, revision: sql`${revision} + 1`, updatedAt: tx.now })
    .where(eq(id, visit.id));
  await audit(tx, bookingSessions, visit.id, "changed", { extraUntil: extraUntil?.toISOString() ?? null });
  if (!checkOutDueAt) return;
  wakeAt(tx, "check-out-due", visit.id, checkOutDueAt);
  // The watch on her doses may have stopped at the visit's old end.
  await tx.db.update(bookingSessions).set({ doseCheckAt: tx.now }).where(eq(id, visit.id));
  wakeAt(tx, "dose-check", visit.id, tx.now);
}

/** Only its row, since a payment holds its request and must not then wait for a nurse. */
export const lockFollowed = async (tx: Tx, extra: Pick<Visit, "followsSessionId">) =>
  only(
    await tx.db
      .select()
      .from(bookingSessions)
      .where(eq(id, extra.followsSessionId ?? 0))
      .for("no key update"),
  );

const isStillOn = (visit: Visit) => visit.status === "scheduled" || visit.status === "in_progress";

/** Lengthens the visit by extra time that has just been paid for. Says whether that visit was still there to lengthen. */
export async function joinExtraTime(tx: Tx, extra: Visit): Promise<boolean> {
  const visit = await lockFollowed(tx, extra);
  const isNext = (visit.extraUntil ?? visit.endsAt).getTime() === extra.startsAt.getTime();
  const fits = isStillOn(visit) && visit.nurseId === extra.nurseId && isNext;
  await (fits ? setExtraUntil(tx, visit, extra.endsAt) : haveSettled(tx, eq(id, extra.id)));
  return fits;
}

/** One that is locked is being paid for just now, and `joinExtraTime` will find that it no longer fits. */
async function closeUnpaid(tx: Tx, visit: { id: number }): Promise<void> {
  const unpaid = await tx.db
    .select()
    .from(bookingRequests)
    .where(isOpenExtraTimeOf(visit))
    .for("no key update", { skipLocked: true });
  for (const request of unpaid) await endRequest(tx, request, "closed_by_platform");
}

/** For a visit that is over, has been decided again, or has changed hands. */
export async function releaseExtraTime(tx: Tx, visit: { id: number }): Promise<void> {
  await closeUnpaid(tx, visit);
  await haveSettled(tx, and(eq(followsSessionId, visit.id), inArray(status, ["scheduled", "completed"])));
}

/** Extra time that is called off shortens its visit again, and takes any later extra time with it. */
export async function endExtraTime(tx: Tx, extra: Visit, to: Visit["status"]): Promise<void> {
  if (to === "completed") return;
  const visit = await lockFollowed(tx, extra);
  if (!isStillOn(visit) || extra.cancelAt || !visit.extraUntil || visit.extraUntil < extra.endsAt) return;
  await setExtraUntil(tx, visit, extra.startsAt > visit.endsAt ? extra.startsAt : null);
  await closeUnpaid(tx, visit);
  await haveSettled(tx, and(eq(followsSessionId, visit.id), eq(status, "scheduled"), gt(endsAt, extra.endsAt)));
}
