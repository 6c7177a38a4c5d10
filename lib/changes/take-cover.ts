import { min } from "date-fns";
import { and, eq, inArray, sql } from "drizzle-orm";
import { coverOffers, nurseSearchIndex, visitCovers } from "@/db/schema";
import { holdVisit } from "@/lib/booking/holds";
import { isOverdue } from "@/lib/booking/let-down";
import { type Cover, releaseTaker } from "@/lib/booking/open-changes";
import { myBookings } from "@/lib/booking/sessions";
import type { BookedVisit } from "@/lib/booking/types";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import { mayStillDeliver } from "@/lib/offerings/bookable-variants";
import type { NurseActor } from "@/lib/platform/actors";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { withdrawAlert } from "@/lib/support/alerts";
import { coverCandidates } from "./cover-candidates";
import { answerEndsAt, coverDueAt, nextLookAt } from "./cover-times";
import { passVisit } from "./pass-visit";
import { giveUpOnCover, lockCover, lookAgainAt } from "./seek-cover";
import { limitProposals } from "./sides";
import { tellFollowers } from "./tell-followers";

const isOpenNow = (cover: Cover, status: "seeking" | "taken", now: Date) =>
  cover.status === status && now < cover.endsAt;

/** Back to the other nurses who were offered it. */
async function seekAgain(tx: Tx, booked: BookedVisit, cover: Cover): Promise<void> {
  await releaseTaker(tx, booked, cover);
  await move(tx, visitCovers, cover, "seeking", {
    toNurseId: null,
    toVariantId: null,
    ...lookAgainAt(tx, cover, tx.now),
  });
  const { booking, visit } = booked;
  await notify(tx, { customerId: booking.customerId }, "cover_sought", booking.code, {
    startsAt: visit.startsAt,
    deadline: cover.endsAt,
  });
}

async function take(tx: Tx<NurseActor>, booked: BookedVisit, cover: Cover): Promise<void> {
  const { booking, visit } = booked;
  const { nurseId } = tx.actor;
  if (!isOpenNow(cover, "seeking", tx.now)) throw new AppError("cover_is_gone");
  const [candidate] = await coverCandidates(tx, booked, eq(nurseSearchIndex.nurseId, nurseId), 1);
  if (!candidate) throw new AppError("cannot_cover");

  const endsAt = min([answerEndsAt(cover.endsAt, tx.now), visit.endsAt]);
  const taken = { toNurseId: nurseId, toVariantId: candidate.variantId, endsAt };
  await move(tx, visitCovers, cover, "taken", { ...taken, ...lookAgainAt(tx, cover, nextLookAt(endsAt, tx.now)) });
  const hold = { nurseId, startsAt: visit.startsAt, endsAt: visit.endsAt, isCover: true };
  if (!(await holdVisit(tx, booked, hold))) throw new AppError("already_booked_then");
  await withdrawSms(tx, cover.code, "balinyaarCoverOffer");
  await withdrawSms(tx, booking.code, "balinyaarCoverSought");
  await notify(tx, { customerId: booking.customerId }, "cover_found", booking.code, {
    startsAt: visit.startsAt,
    deadline: endsAt,
  });
}

/** The first to accept holds the visit. She can step back, at no cost, until the family approves her. */
export async function answerCoverOffer(
  ctx: Context,
  { code, accepts }: { code: string; accepts: boolean },
): Promise<void> {
  requireActor(ctx, "nurse");
  await limitProposals(ctx);
  await transact(ctx, async (tx) => {
    const { nurseId } = tx.actor;
    const isHers = eq(coverOffers.nurseId, nurseId);
    const offered = inArray(visitCovers.id, tx.db.select({ id: coverOffers.coverId }).from(coverOffers).where(isHers));
    const { booked, row: cover } = await lockCover(tx, sql`${eq(visitCovers.code, code)} and ${offered}`, {
      otherNurseId: nurseId,
    });
    const holdsIt = cover.toNurseId === nurseId;
    if (holdsIt && cover.status === "approved") throw new AppError("state_changed");
    const declinedAt = accepts ? null : tx.now;
    await tx.db
      .update(coverOffers)
      .set({ declinedAt })
      .where(and(isHers, eq(coverOffers.coverId, cover.id)));
    const hasTaken = holdsIt && cover.status === "taken";
    if (accepts && !hasTaken) await take(tx, booked, cover);
    if (!accepts && hasTaken) await seekAgain(tx, booked, cover);
  });
}

async function handOver(tx: Tx, booked: BookedVisit, cover: Cover, staffing: { nurseId: number; variantId: number }) {
  const { booking, visit } = booked;
  await move(tx, visitCovers, cover, "approved", { lookAt: null, letDownAt: isOverdue(visit, tx.now) ? tx.now : null });
  await releaseTaker(tx, booked, cover);
  await withdrawAlert(tx, "cover_wanted", [visitCovers, cover.id]);
  const dueAt = coverDueAt(visit, tx.now);
  await passVisit(tx, booked, cover, { ...staffing, coverDueAt: dueAt });
  const facts = { count: 1, startsAt: dueAt, until: visit.endsAt };
  await notify(tx, { nurseId: staffing.nurseId }, "cover_approved", booking.code, facts);
  await tellFollowers(tx, booking, "followed_visit_covered");
}

const lockMyCover = (tx: Tx, code: string) => lockCover(tx, eq(visitCovers.code, code), { whose: myBookings(tx) });

export async function approveCover(ctx: Context, input: { code: string; nurse: string }): Promise<void> {
  requireActor(ctx, "family");
  // The refusal is thrown after the commit, so that the search goes on without her.
  const refusal = await transact(ctx, async (tx) => {
    const { booked, row: cover } = await lockMyCover(tx, input.code);
    const { toNurseId: nurseId, toVariantId: variantId } = cover;
    if (!isOpenNow(cover, "taken", tx.now) || !nurseId || !variantId) throw new AppError("state_changed");
    if ((await nurseIdentity(tx, nurseId)).code !== input.nurse) throw new AppError("state_changed");
    if (await mayStillDeliver(tx, variantId)) return handOver(tx, booked, cover, { nurseId, variantId });
    await seekAgain(tx, booked, cover);
    return "cover_fell_through" as const;
  });
  if (refusal) throw new AppError(refusal);
}

/** The family would rather have all of its money back, whether or not anybody has been found. */
export async function refuseCover(ctx: Context, { code }: { code: string }): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const { booked, row: cover } = await lockMyCover(tx, code);
    await giveUpOnCover(tx, booked, cover, { isRefused: true });
  });
}
