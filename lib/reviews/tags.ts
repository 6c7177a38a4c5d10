import { asc, eq, sql } from "drizzle-orm";
import { reviewTagLinks, reviewTagsMaster } from "@/db/schema";
import { type Localized, localized } from "@/lib/i18n/locales";
import type { Context } from "@/lib/platform/context";

/** Public. */
export async function listReviewTags(ctx: Context) {
  const tags = reviewTagsMaster;
  const rows = await ctx.db
    .select()
    .from(tags)
    .where(eq(tags.isActive, true))
    .orderBy(asc(tags.sortOrder), asc(tags.id));
  return rows.map((tag) => ({ id: tag.id, slug: tag.slug, name: localized(tag) }));
}

/** For a query on reviews. */
export const tagNames = sql<Localized[]>`(
  select coalesce(jsonb_agg(jsonb_build_object('fa', tag.name_fa, 'en', tag.name_en) order by tag.sort_order, tag.id), '[]')
  from ${reviewTagLinks} link join ${reviewTagsMaster} tag on tag.id = link.tag_id where link.review_id = reviews.id)`;
