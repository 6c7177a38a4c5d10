import { and, eq } from "drizzle-orm";
import type * as z from "zod";
import { bookings, reviews, reviewTagLinks } from "@/db/schema";
import { myBookings } from "@/lib/booking/sessions";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { transact } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { raiseAlert } from "@/lib/support/alerts";
import type { reviewInput } from "./inputs";
import { listReviewTags, tagNames } from "./tags";

/** It is public only once moderated, but a low rating reaches support now: it may be about someone's safety. */
export async function writeReview(
  ctx: FamilyContext,
  { booking: code, tags, rating, body }: z.output<typeof reviewInput>,
): Promise<void> {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const {
      id: bookingId,
      customerId,
      nurseId,
      completedAt,
    } = found(
      await tx.db
        .select()
        .from(bookings)
        .where(and(myBookings(tx), eq(bookings.code, code))),
    );
    if (!completedAt) throw new AppError("booking_not_completed");

    const [review] = await tx.db
      .insert(reviews)
      .values({
        code: newCode("review"),
        bookingId,
        customerId,
        nurseId,
        rating,
        body,
        status: "pending_moderation",
        ...stamps(tx),
      })
      .onConflictDoNothing()
      .returning();
    if (!review) throw new AppError("already_reviewed");
    const links = (await listReviewTags(tx))
      .filter(({ slug }) => tags.includes(slug))
      .map(({ id }) => ({ reviewId: review.id, tagId: id }));
    if (links.length > 0) await tx.db.insert(reviewTagLinks).values(links);
    await audit(tx, reviews, review.id, "created", { rating });

    if (rating > (await readSettings(tx)).min_rating_for_support_alert) return;
    const evidence = { code, rating, nurseName: (await nurseIdentity(tx, nurseId)).name };
    await raiseAlert(tx, { type: "low_rating", about: [reviews, review.id], bookingId, evidence });
  });
}

export async function myReviewOf(ctx: FamilyContext, bookingCode: string) {
  requireActor(ctx, "family");
  const { rating, body, status, createdAt, moderationReason } = reviews;
  const [review] = await ctx.db
    .select({ rating, body, status, createdAt, moderationReason, tags: tagNames })
    .from(reviews)
    .innerJoin(bookings, eq(bookings.id, reviews.bookingId))
    .where(and(myBookings(ctx), eq(bookings.code, bookingCode)));
  return review ?? null;
}
