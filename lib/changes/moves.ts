import { addHours, differenceInMinutes, min, subMinutes } from "date-fns";
import { and, desc, eq, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, visitMoves } from "@/db/schema";
import { isOpenExtraTimeOf } from "@/lib/booking/extra-time";
import { busyTimes, freeVisitHold, holdVisit } from "@/lib/booking/holds";
import { lastLicensedDay } from "@/lib/booking/licensed-days";
import { closeMove, type Move, openCoverOf, openMoveOf } from "@/lib/booking/open-changes";
import { rescheduleVisit } from "@/lib/booking/reschedule-visit";
import { MAX_DAYS_AHEAD, movedTo, overlap } from "@/lib/booking/schedule";
import { lockMyVisit, myBookings } from "@/lib/booking/sessions";
import type { BookedVisit, Visit } from "@/lib/booking/types";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type Context, requireActor, type SystemContext } from "@/lib/platform/context";
import { AppError, type ErrorCode } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { limitProposals, lockWithVisit, otherSide, sideOf, tell } from "./sides";
import { tellFollowers } from "./tell-followers";

const ANSWER_HOURS = 24;
/** Whoever proposed it must learn that the old time stands while she can still get there. */
const LAST_ANSWER_MINUTES = 60;
/** Time for the other side to read it, and for the nurse to get there. */
const LEAST_NOTICE_HOURS = 1;

/** Why a visit cannot be moved at all, if it cannot. */
export async function barToMoving(ctx: Context, visit: Visit): Promise<ErrorCode | null> {
  if (visit.status !== "scheduled" || visit.startsAt <= ctx.now) return "visit_has_begun";
  if (visit.followsSessionId || visit.extraUntil || (await ctx.db.$count(bookingRequests, isOpenExtraTimeOf(visit))))
    return "move_has_extra_time";
  return visit.cancelAt || (await openCoverOf(ctx, visit)) ? "visit_needs_cover" : null;
}

/** The last day that a visit of this service can be moved to. */
export async function lastDayToMoveTo(ctx: Context, { variantId }: Visit): Promise<string> {
  const [horizon, licensed] = [shiftDay(tehranDay(ctx.now), MAX_DAYS_AHEAD), await lastLicensedDay(ctx, variantId)];
  return licensed && licensed < horizon ? licensed : horizon;
}

/** When its nurse is taken, apart from by this visit. */
export const busyAround = (ctx: Context, { booking, visit }: BookedVisit) =>
  busyTimes(ctx, visit.nurseId, { id: booking.bookingRequestId, sessionIndex: visit.sessionIndex });

async function checkMove(tx: Tx, booked: BookedVisit, startsAt: Date): Promise<void> {
  const { visit } = booked;
  const bar = await barToMoving(tx, visit);
  if (bar) throw new AppError(bar);
  if (!(await mayStillDeliver(tx, visit.variantId))) throw new AppError("visit_needs_cover");
  if (tehranDay(startsAt) > (await lastDayToMoveTo(tx, visit))) throw new AppError("move_too_far");
  if ((await busyAround(tx, booked)).some((taken) => overlap(taken, movedTo(visit, startsAt)))) throw clashFor(tx);
}

function answerDeadline(now: Date, firstStart: Date): Date {
  const lead = Math.min(LAST_ANSWER_MINUTES, Math.floor(differenceInMinutes(firstStart, now) / 3));
  return min([addHours(now, ANSWER_HOURS), subMinutes(firstStart, lead)]);
}

const clashFor = (ctx: Context) => new AppError(ctx.actor.kind === "nurse" ? "already_booked_then" : "nurse_is_busy");

/** Nothing changes until the other side accepts. It takes the place of any earlier proposal, from either side. */
export async function proposeMove(
  ctx: Context,
  input: { code: string; day: string; startTime: string },
): Promise<void> {
  const side = sideOf(ctx);
  await limitProposals(ctx);
  await transact(ctx, async (tx) => {
    const booked = await lockMyVisit(tx, input.code);
    const { visit } = booked;
    const toStartsAt = tehranInstant(input.day, input.startTime);
    if (toStartsAt.getTime() === visit.startsAt.getTime()) throw new AppError("move_to_same_time");
    if (toStartsAt < addHours(tx.now, LEAST_NOTICE_HOURS))
      throw new AppError("notice_too_short", { hours: LEAST_NOTICE_HOURS });
    await checkMove(tx, booked, toStartsAt);

    const earlier = await openMoveOf(tx, visit);
    const isRepeat = earlier?.proposedBy === side && earlier.toStartsAt.getTime() === toStartsAt.getTime();
    if (isRepeat && earlier.answerBy > tx.now) return;
    if (earlier) await closeMove(tx, booked, earlier, earlier.proposedBy === side ? "withdrawn" : "declined");

    const answerBy = answerDeadline(tx.now, min([visit.startsAt, toStartsAt]));
    const times = { fromStartsAt: visit.startsAt, toStartsAt, answerBy };
    const { id } = only(
      await tx.db
        .insert(visitMoves)
        .values({
          code: newCode("move"),
          bookingSessionId: visit.id,
          proposedBy: side,
          status: "proposed",
          ...times,
          ...stamps(tx),
        })
        .returning(),
    );
    await audit(tx, visitMoves, id, "created", { visit: visit.code, toStartsAt: toStartsAt.toISOString() });
    await tell(tx, booked, otherSide(side), "move_proposed", { startsAt: visit.startsAt, deadline: answerBy });
    wakeAt(tx, "move-answer", id, answerBy);
  });
}

/** The least notice that the family has given in moving a visit, this move included. */
export function noticeGiven(visit: Visit, { proposedBy, createdAt }: Pick<Move, "proposedBy" | "createdAt">) {
  if (proposedBy !== "family") return visit.movedWithMinutes;
  return Math.min(differenceInMinutes(visit.startsAt, createdAt), visit.movedWithMinutes ?? Number.POSITIVE_INFINITY);
}

/** A nurse who turns down the family's time and offers another is still making the family's move. */
async function originOf(tx: Tx, proposal: Move): Promise<Move> {
  if (proposal.proposedBy === "family") return proposal;
  const { id, bookingSessionId, proposedBy, fromStartsAt, status } = visitMoves;
  const [asked] = await tx.db
    .select()
    .from(visitMoves)
    .where(
      and(
        eq(bookingSessionId, proposal.bookingSessionId),
        eq(fromStartsAt, proposal.fromStartsAt),
        eq(proposedBy, "family"),
        eq(status, "declined"),
      ),
    )
    .orderBy(desc(id))
    .limit(1);
  return asked ?? proposal;
}

async function makeMove(tx: Tx, booked: BookedVisit, proposal: Move): Promise<void> {
  const { booking, visit } = booked;
  await checkMove(tx, booked, proposal.toStartsAt);
  const hours = movedTo(visit, proposal.toStartsAt);
  await closeMove(tx, booked, proposal, "accepted");
  await freeVisitHold(tx, booking.bookingRequestId, visit.sessionIndex);
  if (!(await holdVisit(tx, booked, { ...hours, nurseId: visit.nurseId }))) throw clashFor(tx);
  await rescheduleVisit(tx, booked, hours.startsAt, {
    ...hours,
    movedWithMinutes: noticeGiven(visit, await originOf(tx, proposal)),
    coverDueAt: visit.coverDueAt && hours.startsAt,
  });
  const neededBy = min([visit.startsAt, hours.startsAt]);
  await tell(tx, booked, proposal.proposedBy, "visit_moved", { startsAt: hours.startsAt, neededBy });
  await tellFollowers(tx, booking, "followed_visit_moved");
}

const lockMove = (tx: Tx, which: SQL, whose?: SQL) =>
  lockWithVisit(tx, () => tx.db.select().from(visitMoves).where(which), { whose });

/** The other side accepts or declines it. Its own side can only take it back. */
export async function answerMove(ctx: Context, { code, accepts }: { code: string; accepts: boolean }): Promise<void> {
  const side = sideOf(ctx);
  await transact(ctx, async (tx) => {
    const { booked, row: proposal } = await lockMove(tx, eq(visitMoves.code, code), myBookings(tx));
    const isOwn = proposal.proposedBy === side;
    if (proposal.status !== "proposed" || proposal.answerBy <= tx.now || (isOwn && accepts))
      throw new AppError("state_changed");
    if (accepts) return makeMove(tx, booked, proposal);
    await closeMove(tx, booked, proposal, isOwn ? "withdrawn" : "declined");
    await tell(tx, booked, otherSide(side), "move_declined", { startsAt: booked.visit.startsAt });
  });
}

/** Whoever proposed it is told that the old time stands. */
export async function lapseMove(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const { booked, row: proposal } = await lockMove(tx, eq(visitMoves.id, id));
    if (proposal.status !== "proposed" || proposal.answerBy > tx.now) return;
    await closeMove(tx, booked, proposal, "lapsed");
    const { startsAt, endsAt: until } = booked.visit;
    await tell(tx, booked, proposal.proposedBy, "move_declined", { startsAt, until });
  });
}
