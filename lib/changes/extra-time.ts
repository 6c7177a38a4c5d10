import { addHours, addMinutes, differenceInMinutes, min } from "date-fns";
import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests } from "@/db/schema";
import { acceptRequest, rejectRequest } from "@/lib/booking/answer-request";
import { endRequest } from "@/lib/booking/end-request";
import { isOpenExtraTimeOf } from "@/lib/booking/extra-time";
import { busyTimes } from "@/lib/booking/holds";
import { insertRequest, termsOf } from "@/lib/booking/insert-request";
import { requireLicensed } from "@/lib/booking/licensed-days";
import { openCoverOf, openMoveOf } from "@/lib/booking/open-changes";
import { askToPay, passOnLink } from "@/lib/booking/payment-links";
import { openPaymentWindow, timeToPay } from "@/lib/booking/payment-window";
import { findMyRequest, lockMyRequest } from "@/lib/booking/requests";
import { overlap, type Quote } from "@/lib/booking/schedule";
import { lockMyVisit, withExtraTime } from "@/lib/booking/sessions";
import type { BookedVisit, Visit } from "@/lib/booking/types";
import { withdrawRequest } from "@/lib/booking/withdraw-request";
import { priceVisit } from "@/lib/money";
import { notify } from "@/lib/notifications/notify";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError, type ErrorCode } from "@/lib/platform/errors";
import { refuseWhileHeld } from "@/lib/platform/outages";
import { transact, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { EXTRA_MINUTES } from "./inputs";
import { limitProposals, sideOf } from "./sides";

/** After this far into it, too little of the time to pay is left. */
const LAST_WORD_MINUTES = 15;
/** All of one visit's together. More than this is another shift, and should be booked as one. */
const MOST_MINUTES = 12 * 60;

const startOf = (visit: Visit) => withExtraTime(visit).endsAt;

/** Why a visit can have no extra time proposed now, if it cannot. */
export async function barToExtraTime(ctx: Context, visit: Visit): Promise<ErrorCode | null> {
  const isOn = visit.status === "in_progress" || (visit.status === "scheduled" && ctx.now < visit.endsAt);
  if (!isOn || visit.followsSessionId || ctx.now >= addMinutes(startOf(visit), LAST_WORD_MINUTES))
    return "too_late_for_extra_time";
  if (await ctx.db.$count(bookingRequests, isOpenExtraTimeOf(visit))) return "extra_time_is_open";
  if (await openMoveOf(ctx, visit)) return "move_is_open";
  return visit.cancelAt || (await openCoverOf(ctx, visit)) ? "visit_needs_cover" : null;
}

function quoteExtraTime({ booking, visit }: BookedVisit, minutes: number): Quote {
  const priceIrr = (visit.grossPriceIrr * BigInt(minutes)) / BigInt(differenceInMinutes(visit.endsAt, visit.startsAt));
  const split = priceVisit({ priceIrr, unit: "per_session", minutes, feeRateBp: booking.platformFeeRate });
  const startsAt = startOf(visit);
  return { ...split, visits: [{ ...split, startsAt, endsAt: addMinutes(startsAt, minutes) }] };
}

/** Each length that its nurse is free for, with what it would cost and what she would earn. */
export async function extraTimeChoices(ctx: Context, booked: BookedVisit) {
  const busy = await busyTimes(ctx, booked.visit.nurseId);
  return EXTRA_MINUTES.map((minutes) => ({ minutes, ...only(quoteExtraTime(booked, minutes).visits) })).filter(
    (choice) =>
      differenceInMinutes(choice.endsAt, booked.visit.endsAt) <= MOST_MINUTES &&
      !busy.some((taken) => overlap(taken, choice)),
  );
}

/** The family's proposal waits for the nurse, as any request does. Hers needs only the family's payment. */
export async function proposeExtraTime(
  ctx: Context,
  { code, minutes, shownTotalIrr }: { code: string; minutes: number; shownTotalIrr: bigint },
): Promise<{ code: string }> {
  const side = sideOf(ctx);
  await refuseWhileHeld(ctx);
  await limitProposals(ctx);
  return transact(ctx, async (tx) => {
    const booked = await lockMyVisit(tx, code);
    const { booking, visit } = booked;
    const bar = await barToExtraTime(tx, visit);
    if (bar) throw new AppError(bar);
    if (!(await mayStillDeliver(tx, visit.variantId))) throw new AppError("service_unavailable");
    if (!(await extraTimeChoices(tx, booked)).some((choice) => choice.minutes === minutes))
      throw new AppError("no_room_for_extra_time");
    const quote = quoteExtraTime(booked, minutes);
    if (quote.grossIrr !== shownTotalIrr) throw new AppError("price_changed");

    const earlier = only(
      await tx.db.select().from(bookingRequests).where(eq(bookingRequests.id, booking.bookingRequestId)),
    );
    const answerBy = min([
      addHours(tx.now, (await readSettings(tx)).nurse_response_deadline_hours),
      addMinutes(startOf(visit), LAST_WORD_MINUTES),
    ]);
    const { nurseId, variantId, id: followsSessionId } = visit;
    const terms = { ...termsOf(earlier), nurseId, variantId, followsSessionId, proposedBy: side };
    const request = await insertRequest(tx, { ...terms, nurseResponseDeadlineAt: answerBy }, quote);
    await requireLicensed(tx, request);
    await passOnLink(tx, earlier, request);

    if (side === "nurse") {
      const deadline = await timeToPay(tx, request);
      await askToPay(tx, await openPaymentWindow(tx, request, deadline), deadline, "extra_time_to_pay");
    } else {
      await notify(tx, { nurseId }, "extra_time_asked", request.code, { startsAt: visit.startsAt, deadline: answerBy });
      wakeAt(tx, "response-deadline", request.id, answerBy);
    }
    return { code: request.code };
  });
}

/** The family's yes is its payment. Either side can say no until then. */
export async function answerExtraTime(
  ctx: Context,
  { code, accepts }: { code: string; accepts: boolean },
): Promise<void> {
  requireActor(ctx, "family", "nurse");
  const { followsSessionId, status } = await findMyRequest(ctx, code);
  const { actor } = ctx;
  if (!followsSessionId) throw new AppError("not_found");
  if (actor.kind === "family") {
    if (accepts) throw new AppError("state_changed");
    return withdrawRequest({ ...ctx, actor }, { code });
  }
  if (accepts) return acceptRequest({ ...ctx, actor }, { code });
  if (status === "pending_nurse_response") return rejectRequest({ ...ctx, actor }, { code, reason: null });
  await transact(ctx, async (tx) => {
    const request = await lockMyRequest(tx, code);
    await endRequest(tx, request, "closed_by_platform");
    await notify(tx, { customerId: request.customerId }, "extra_time_declined", code, factsOfRequest(request));
  });
}
