import { and, asc, eq, inArray, or, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { bookings, carePauses, patients } from "@/db/schema";
import { hoursOfNotice } from "@/lib/booking/call-off-visit";
import { admissionTier } from "@/lib/booking/cancellation-tiers";
import type { Booking } from "@/lib/booking/confirm-booking";
import { lockNursesOfVisits } from "@/lib/booking/lock-nurses";
import { MAX_DAYS_AHEAD } from "@/lib/booking/schedule";
import { isNotExtraTime, lockVisits, myBookings } from "@/lib/booking/sessions";
import { hasDied } from "@/lib/booking/spared";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { shiftDay, tehranDay } from "@/lib/iran";
import { shareOf, sumOf } from "@/lib/money";
import { runningSchedulesOf } from "@/lib/ongoing/arrangement";
import { skipForPause } from "@/lib/ongoing/skip-days";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { type Cancellable, cancelChosen, cancellable } from "@/lib/refunds/cancel-visits";
import { newRefundExpectedBy } from "@/lib/refunds/expected-day";
import { readSettings } from "@/lib/settings/settings";
import { raiseAlert } from "@/lib/support/alerts";
import { MAX_PAUSE_DAYS, type PauseReason } from "@/lib/vocabulary/changes";
import { limitProposals } from "./sides";

export type Pause = typeof carePauses.$inferSelect;
type Days = Pick<Pause, "firstDay" | "lastDay">;

const isRunning = inArray(bookings.status, ["confirmed", "in_progress"]);

const runningBookingsOf = (ctx: Context, patientId: number) =>
  ctx.db
    .select()
    .from(bookings)
    .where(and(eq(bookings.patientId, patientId), isRunning))
    .orderBy(asc(bookings.id));

export const frozenAdmissionTier = (booking: Booking) =>
  booking.cancellationPolicySnapshotJson.find(({ event }) => event === "admission");

/** Each visit under the family's usual tier, and under the one that an admission would give it, where that is better. */
async function priced(ctx: Context, booking: Booking) {
  const tier = frozenAdmissionTier(booking) ?? admissionTier(await readSettings(ctx));
  // Extra time stands or falls with its visit, which may be on the day before.
  return (await cancellable(ctx, booking, "family", isNotExtraTime)).map((usual) => {
    const { visit } = usual;
    const applies =
      hoursOfNotice(visit, ctx.now) > (tier.hoursBeforeStartMin ?? 0) && tier.refundBp > usual.tier.refundBp;
    const admitted: Cancellable = applies
      ? { visit, tier, refundIrr: shareOf(visit.grossPriceIrr, tier.refundBp) }
      : usual;
    return { usual, admitted };
  });
}

export type PausePreview = Awaited<ReturnType<typeof previewPause>>;

/** Every coming visit of this booking's patient, whichever booking it is in, with what pausing it would return. */
export async function previewPause(ctx: Context, code: string) {
  requireActor(ctx, "family");
  const { patientId, patientSnapshotJson: patient } = found(
    await ctx.db
      .select()
      .from(bookings)
      .where(and(myBookings(ctx), eq(bookings.code, code))),
  );
  const running = await runningBookingsOf(ctx, patientId);
  const visits = (await Promise.all(running.map((booking) => priced(ctx, booking)))).flat();
  const today = tehranDay(ctx.now);
  const lastDay = shiftDay(today, MAX_DAYS_AHEAD);
  return {
    ...{ code, today, lastDay },
    patientName: patient.displayName,
    holidays: await holidaysBetween(ctx, today, lastDay),
    hasOngoingCare: (await runningSchedulesOf(ctx, patientId)).length > 0,
    expectedBy: await newRefundExpectedBy(
      ctx,
      running.map((booking) => booking.code),
    ),
    visits: visits
      .map(({ usual: { visit, refundIrr }, admitted }) => ({
        startsAt: visit.startsAt,
        endsAt: visit.endsAt,
        priceIrr: visit.grossPriceIrr,
        usualIrr: refundIrr,
        admittedIrr: admitted.refundIrr,
      }))
      .sort((a, b) => a.startsAt.getTime() - b.startsAt.getTime()),
  };
}

/** Everybody whose time a pause can free, and the nurses of the patient's bookings that `orOf` picks. */
export async function lockNursesOf(tx: Tx, patientId: number, orOf?: SQL): Promise<void> {
  const ongoing = (await runningSchedulesOf(tx, patientId)).map(({ nurseId }) => nurseId);
  await lockNursesOfVisits(tx, and(eq(bookings.patientId, patientId), or(isRunning, orOf)), ongoing);
}

export const fromNowOn = (now: Date): Days => ({
  firstDay: shiftDay(tehranDay(now), -1),
  lastDay: shiftDay(tehranDay(now), MAX_DAYS_AHEAD + 1),
});

/** Cancels the patient's visits on those days, in every booking. Call it under `lockNursesOf`. */
export async function applyPause(tx: Tx, from: Booking, reason: PauseReason, days: Days) {
  const isPaused = ({ visit }: Cancellable) =>
    tehranDay(visit.startsAt) >= days.firstDay && tehranDay(visit.startsAt) <= days.lastDay;
  const affected = [];
  for (const { id } of await runningBookingsOf(tx, from.patientId)) {
    const { booking } = await lockVisits(tx, eq(bookings.id, id));
    const chosen = (await priced(tx, booking))
      .map((each) => (reason === "away" ? each.usual : each.admitted))
      .filter(isPaused);
    if (chosen.length > 0) affected.push({ booking, chosen });
  }

  const all = affected.flatMap(({ chosen }) => chosen);
  const status = reason === "death" || all.some(({ tier }) => tier.event === "admission") ? "reported" : "noted";
  const pause = only(
    await tx.db
      .insert(carePauses)
      .values({
        code: newCode("pause"),
        patientId: from.patientId,
        bookingId: from.id,
        reason,
        ...days,
        status,
        ...stamps(tx),
      })
      .returning(),
  );
  await audit(tx, carePauses, pause.id, "created", { ...days, visits: all.length });
  for (const { booking, chosen } of affected) {
    const named = chosen.map((each) => ({ ...each, pauseId: pause.id }));
    await cancelChosen(tx, booking, named, { reasonCategory: reason === "death" ? "care_ended" : "paused" });
  }
  return { pause, visitCount: all.length, refundIrr: sumOf(all, ({ refundIrr }) => refundIrr) };
}

type PauseInput = { code: string; reason: PauseReason; days: string[]; shownRefundIrr: bigint };

/** Cancels at once, if the refund is still the one that was shown. Days of ongoing care that are not yet paid are skipped. */
export async function pauseCare(ctx: Context, { code, reason, days, shownRefundIrr }: PauseInput): Promise<void> {
  requireActor(ctx, "family");
  await limitProposals(ctx);
  await transact(ctx, async (tx) => {
    const booking = found(
      await tx.db
        .select()
        .from(bookings)
        .where(and(myBookings(tx), eq(bookings.code, code))),
    );
    const sorted = days.toSorted();
    const range = reason === "death" ? fromNowOn(tx.now) : { firstDay: only(sorted), lastDay: only(sorted.slice(-1)) };
    if (reason !== "death" && range.lastDay >= shiftDay(range.firstDay, MAX_PAUSE_DAYS))
      throw new AppError("invalid_input");
    if (await hasDied(tx, booking)) throw new AppError("care_has_ended");

    await lockNursesOf(tx, booking.patientId);
    const skipped = reason === "death" ? 0 : await skipForPause(tx, booking.patientId, range);
    const { pause, visitCount, refundIrr } = await applyPause(tx, booking, reason, range);
    if (refundIrr !== shownRefundIrr) throw new AppError("refund_changed");
    if (reason !== "death" && visitCount + skipped === 0) throw new AppError("nothing_to_pause");
    if (pause.status !== "reported") return;
    const about = reason === "death" ? ([patients, booking.patientId] as const) : ([carePauses, pause.id] as const);
    await raiseAlert(tx, {
      type: reason === "death" ? "death_reported" : "admission_reported",
      about,
      bookingId: booking.id,
      evidence: { code },
    });
  });
}
