import { and, asc, countDistinct, eq } from "drizzle-orm";
import { nurseProfiles, nurseSearchIndex } from "@/db/schema";
import type { Context } from "@/lib/platform/context";

const { cityId, serviceCategoryId: categoryId, nurseId } = nurseSearchIndex;

/** Public. How many nurses each category has in each city. */
export function coverage(ctx: Context, of: { cityId?: number; categoryId?: number }) {
  return ctx.db
    .select({ cityId, categoryId, nurseCount: countDistinct(nurseId) })
    .from(nurseSearchIndex)
    .where(
      and(of.cityId ? eq(cityId, of.cityId) : undefined, of.categoryId ? eq(categoryId, of.categoryId) : undefined),
    )
    .groupBy(cityId, categoryId);
}

/** Public. */
export async function searchableNurseCodes(ctx: Context, limit: number): Promise<string[]> {
  const rows = await ctx.db
    .selectDistinct({ code: nurseProfiles.code })
    .from(nurseSearchIndex)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nurseId))
    .orderBy(asc(nurseProfiles.code))
    .limit(limit);
  return rows.map(({ code }) => code);
}
