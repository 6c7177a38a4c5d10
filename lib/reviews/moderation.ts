import { and, asc, count, desc, eq, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { bookings, fullName, nurseProfiles, reviews, users } from "@/db/schema";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { notify } from "@/lib/notifications/notify";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";
import { isRevealed } from "./blind";
import { tagNames } from "./tags";

export const REVIEW_STATUSES = ["pending_moderation", "published", "hidden", "rejected"] as const;
type Status = (typeof REVIEW_STATUSES)[number];

const revealedAt = sql`coalesce(${reviews.hiddenUntil}, ${reviews.createdAt})`.mapWith(reviews.createdAt);

export async function moderationBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "moderate_reviews");
  const waiting = ctx.db
    .select({ since: revealedAt })
    .from(reviews)
    .where(and(eq(reviews.status, "pending_moderation"), isRevealed(reviews, ctx.now)));
  return backlogAmong(ctx, waiting, upTo);
}

function selectReviews(ctx: StaffContext) {
  const { code, rating, body, status, createdAt, moderationReason } = reviews;
  return ctx.db
    .select({
      code,
      rating,
      body,
      status,
      createdAt,
      revealedAt,
      moderationReason,
      tags: tagNames,
      nurseName: fullName,
      nurseCode: nurseProfiles.code,
      bookingCode: bookings.code,
    })
    .from(reviews)
    .innerJoin(bookings, eq(bookings.id, reviews.bookingId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, reviews.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId));
}

export type ModeratedReview = Awaited<ReturnType<typeof selectReviews>>[number];

/** Those waiting, oldest first; the rest, latest first. A moderator learns nothing of the family. */
export async function listReviews(ctx: StaffContext, { status, page }: { status: Status; page: number }) {
  requirePermission(ctx, "moderate_reviews");
  const order = status === "pending_moderation" ? asc(reviews.id) : desc(reviews.moderatedAt);
  return pageOf(
    selectReviews(ctx)
      .where(and(eq(reviews.status, status), isRevealed(reviews, ctx.now)))
      .orderBy(order, desc(reviews.id)),
    page,
  );
}

/** Counted afresh from the published reviews, never adjusted, so hiding one cannot leave a stale average. */
async function recountRating(tx: Tx, nurseId: number): Promise<void> {
  const published = await tx.db
    .select({
      totalReviews: count(),
      averageRating: sql`coalesce(round(avg(${reviews.rating}), 2), 0)`.mapWith(Number),
    })
    .from(reviews)
    .where(and(eq(reviews.nurseId, nurseId), eq(reviews.status, "published")));
  await changeNurse(tx, nurseId, only(published));
}

async function moderate(
  ctx: StaffContext,
  code: string,
  next: (status: Status) => Status,
  moderationReason: string | null,
): Promise<void> {
  requirePermission(ctx, "moderate_reviews");
  await transact(ctx, async (tx) => {
    const seen = found(await selectReviews(tx).where(and(eq(reviews.code, code), isRevealed(reviews, tx.now))));
    const review = only(await tx.db.select().from(reviews).where(eq(reviews.code, code)));
    const { nurseId, customerId } = review;
    await lockNurse(tx, nurseId);
    const { status } = await move(tx, reviews, review, next(review.status), {
      moderationReason,
      moderatedAt: tx.now,
      moderatedByAdminId: tx.actor.userId,
    });
    await recountRating(tx, nurseId);

    await notify(tx, { customerId }, status === "published" ? "review_published" : "review_rejected", seen.bookingCode);
    if (status === "published") await notify(tx, { nurseId }, "review_received", seen.nurseCode);
  });
}

export const publishReview = (ctx: StaffContext, { code }: { code: string }) =>
  moderate(ctx, code, () => "published", null);

/** Rejects one that is waiting, or hides one that is out. Its author reads the reason. */
export function takeDownReview(ctx: StaffContext, { code, reason }: { code: string; reason: string }) {
  return moderate(ctx, code, (status) => (status === "published" ? "hidden" : "rejected"), reason);
}
