import { and, desc, eq } from "drizzle-orm";
import { nurseProfiles, reviews } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { pageOf } from "@/lib/platform/paging";
import { tagNames } from "./tags";

/** Public, newest first. A review is not signed: who hired a nurse, and for whom, is private. */
export function publishedReviewsOf(ctx: Context, nurseCode: string, page: number) {
  const { code, rating, body, createdAt } = reviews;
  const published = ctx.db
    .select({ code, rating, body, createdAt, tags: tagNames })
    .from(reviews)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, reviews.nurseId))
    .where(and(eq(nurseProfiles.code, nurseCode), eq(reviews.status, "published")))
    .orderBy(desc(reviews.id));
  return pageOf(published, page);
}
