import { and, eq, notInArray, or, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, coverOffers, nurseSearchIndex, visitCovers } from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import { letDown } from "@/lib/booking/let-down";
import { type Cover, closeCover, closeMove, openCoverOf, openMoveOf } from "@/lib/booking/open-changes";
import { lockVisit, myBookings } from "@/lib/booking/sessions";
import type { BookedVisit, Booking } from "@/lib/booking/types";
import { notify } from "@/lib/notifications/notify";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type Context, requireActor, type SystemContext } from "@/lib/platform/context";
import { AppError, type ErrorCode } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { cancelChosen, tellFamilyOfCancelled } from "@/lib/refunds/cancel-visits";
import { raiseAlert } from "@/lib/support/alerts";
import { AWAITING_STAFF, hasHold, isHeldBy, mayBeLost } from "@/lib/support/visit-alerts";
import { SIDES } from "@/lib/vocabulary/changes";
import { coverCandidates, isNotOffOn } from "./cover-candidates";
import { isWorthCovering, nextLookAt, searchEndsAt } from "./cover-times";
import { limitProposals, lockWithVisit, tell } from "./sides";

const OFFERS_AT_ONCE = 10;
const MOST_OFFERS = 30;

export const lockCover = (tx: Tx, which: SQL, options?: Parameters<typeof lockWithVisit>[2]) =>
  lockWithVisit(tx, () => tx.db.select().from(visitCovers).where(which), options);

/** Staff who may cancel a visit may seek cover for it. */
function mayAskAbout(ctx: Context): SQL | undefined {
  if (ctx.actor.kind !== "staff") return myBookings(ctx);
  requirePermission(ctx, "cancel_visits");
}

export function lookAgainAt(tx: Tx, cover: { id: number }, lookAt: Date) {
  wakeAt(tx, "cover", cover.id, lookAt);
  return { lookAt };
}

async function offerToMore(tx: Tx, booked: BookedVisit, cover: Cover): Promise<void> {
  const ofCover = eq(coverOffers.coverId, cover.id);
  const room = Math.min(OFFERS_AT_ONCE, MOST_OFFERS - (await tx.db.$count(coverOffers, ofCover)));
  const isNew = notInArray(
    nurseSearchIndex.nurseId,
    tx.db.select({ id: coverOffers.nurseId }).from(coverOffers).where(ofCover),
  );
  for (const candidate of await coverCandidates(tx, booked, and(isNew, isNotOffOn(booked.visit)), room)) {
    await tx.db.insert(coverOffers).values({ ...candidate, coverId: cover.id, createdAt: tx.now });
    const facts = { startsAt: booked.visit.startsAt, deadline: cover.endsAt };
    await notify(tx, { nurseId: candidate.nurseId }, "cover_offered", cover.code, facts);
  }
}

const evidenceOf = ({ booking, visit }: BookedVisit) => ({
  bookingId: booking.id,
  evidence: { code: booking.code, visits: [{ booking: booking.code, startsAt: visit.startsAt.toISOString() }] },
});

async function seekCover(tx: Tx, booked: BookedVisit, askedBy: Cover["askedBy"]): Promise<Cover> {
  const { booking, visit } = booked;
  const proposal = await openMoveOf(tx, visit);
  if (proposal) await closeMove(tx, booked, proposal, "withdrawn");

  const endsAt = searchEndsAt(visit, tx.now);
  const search = {
    bookingSessionId: visit.id,
    fromNurseId: visit.nurseId,
    askedBy,
    endsAt,
    lookAt: nextLookAt(endsAt, tx.now),
  };
  const cover = only(
    await tx.db
      .insert(visitCovers)
      .values({ ...search, code: newCode("cover"), status: "seeking", ...stamps(tx) })
      .returning(),
  );
  await audit(tx, visitCovers, cover.id, "created", { visit: visit.code, askedBy });
  lookAgainAt(tx, cover, search.lookAt);
  await offerToMore(tx, booked, cover);

  const facts = { startsAt: visit.startsAt, deadline: endsAt };
  if (askedBy !== "family") await notify(tx, { customerId: booking.customerId }, "cover_sought", booking.code, facts);
  if (askedBy !== "nurse") await notify(tx, { nurseId: visit.nurseId }, "my_cover_sought", booking.code, facts);
  if (askedBy !== "staff")
    await raiseAlert(tx, { type: "cover_wanted", about: [visitCovers, cover.id], ...evidenceOf(booked) });
  return cover;
}

/** A family that could always ask could drop a nurse without paying her. While it has only its own word, support asks. */
async function hasGrounds(ctx: Context, booking: Booking): Promise<boolean> {
  const { isNurseAtFault, deniedVisitId } = await letDown(ctx, booking);
  return isNurseAtFault && !deniedVisitId;
}

/** Why the actor cannot ask for cover, if it cannot. */
export async function barToCover(ctx: Context, { booking, visit }: BookedVisit): Promise<ErrorCode | null> {
  if (visit.status !== "scheduled" || visit.followsSessionId || !isWorthCovering(visit, ctx.now))
    return "too_late_for_cover";
  const isInDoubt = and(eq(bookingSessions.id, visit.id), or(isHeldBy(AWAITING_STAFF), mayBeLost));
  if ((await openCoverOf(ctx, visit)) || (await ctx.db.$count(bookingSessions, isInDoubt))) return "state_changed";
  return ctx.actor.kind === "family" && !(await hasGrounds(ctx, booking)) ? "nurse_is_coming" : null;
}

/** The visit stays its nurse's until the family approves another. If nobody is found, it is cancelled and refunded whole. */
export async function askForCover(ctx: Context, { code }: { code: string }): Promise<void> {
  requireActor(ctx, "family", "nurse", "staff");
  const { kind } = ctx.actor;
  const whose = mayAskAbout(ctx);
  await limitProposals(ctx);
  await transact(ctx, async (tx) => {
    const booked = await lockVisit(tx, and(whose, eq(bookingSessions.code, code)));
    const bar = await barToCover(tx, booked);
    if (bar) throw new AppError(bar);
    await seekCover(tx, booked, kind);
  });
}

/** The last thing tried before a visit whose nurse may not work is cancelled, if there is anybody to ask. */
export async function seekCoverUnasked(tx: Tx, booked: BookedVisit): Promise<Cover | undefined> {
  if (await barToCover(tx, booked)) return;
  if ((await coverCandidates(tx, booked, isNotOffOn(booked.visit), 1)).length > 0)
    return seekCover(tx, booked, "system");
}

async function withdraw(tx: Tx, booked: BookedVisit, cover: Cover): Promise<void> {
  await closeCover(tx, booked, cover, "withdrawn");
  for (const side of SIDES)
    if (side !== tx.actor.kind) await tell(tx, booked, side, "cover_withdrawn", { startsAt: booked.visit.startsAt });
}

/** Whoever asked, or staff, can call the search off. The visit then stands as it was. */
export async function withdrawCover(ctx: Context, { code }: { code: string }): Promise<void> {
  const whose = mayAskAbout(ctx);
  await transact(ctx, async (tx) => {
    const { booked, row: cover } = await lockCover(tx, eq(visitCovers.code, code), { whose });
    if (tx.actor.kind !== "staff" && cover.askedBy !== tx.actor.kind) throw new AppError("forbidden");
    await withdraw(tx, booked, cover);
  });
}

/** Cancels the visit at no cost to the family. Its nurse has let them down only if nobody would take it. */
export async function giveUpOnCover(tx: Tx, booked: BookedVisit, cover: Cover, { isRefused = false } = {}) {
  const { booking, visit } = booked;
  await closeCover(tx, booked, cover, "unfilled");
  const isHerDoing = cover.askedBy === "nurse" || cover.askedBy === "family";
  const givenUpAt = cover.askedBy === "nurse" && cover.status === "seeking" ? cover.createdAt : undefined;
  const chosen = [{ visit, givenUpAt, tier: tierOf(booking, isHerDoing ? "nurse" : "admin", "cancellation") }];
  await cancelChosen(tx, booking, chosen, { reasonCategory: "no_cover" });
  if (!isRefused) await tellFamilyOfCancelled(tx, booking, chosen);
}

/** Widens a search, has support ring a family that has not answered, or ends it. */
export async function lookAtCover(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const { booked, row: cover } = await lockCover(tx, eq(visitCovers.id, id));
    if (!cover.lookAt || cover.lookAt > tx.now) return;
    const isSheBack =
      (cover.askedBy === "system" && (await mayStillDeliver(tx, booked.visit.variantId))) ||
      (cover.askedBy === "family" && !(await hasGrounds(tx, booked.booking)));
    // Her phone says that she came after all, and staff have yet to decide.
    if (isSheBack || (await hasHold(tx, booked.visit, AWAITING_STAFF))) return withdraw(tx, booked, cover);
    if (cover.endsAt <= tx.now) return giveUpOnCover(tx, booked, cover);

    const isTaken = cover.status === "taken";
    if (isTaken) await raiseAlert(tx, { type: "cover_unanswered", about: [visitCovers, id], ...evidenceOf(booked) });
    else await offerToMore(tx, booked, cover);
    const next = lookAgainAt(tx, cover, isTaken ? cover.endsAt : nextLookAt(cover.endsAt, tx.now));
    await tx.db.update(visitCovers).set(next).where(eq(visitCovers.id, id));
  });
}
