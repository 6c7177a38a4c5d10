import { asc, eq, sql } from "drizzle-orm";
import { cities, nurseProfiles, nurseSearchIndex, serviceCategories } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { COUNT_CAP } from "./search-nurses";

const { nurseId } = nurseSearchIndex;
/** Enough for a hundred nurses who each list a service in every district of Tehran. */
const ROWS_COUNTED = 2500;

/** Public. How many nurses each category has in each city, counted no further than search counts. */
export async function coverage(ctx: Context, of: { cityId?: number; categoryId?: number }) {
  return ctx.db.execute<{ cityId: number; categoryId: number; nurseCount: number }>(sql`
    select city.id::int as "cityId", category.id::int as "categoryId", (
      select count(*)::int from (
        select distinct nurse_id from (
          select nurse_id from ${nurseSearchIndex}
          where is_searchable and city_id = city.id and service_category_id = category.id limit ${ROWS_COUNTED}
        ) hits limit ${COUNT_CAP + 1}) nurses) as "nurseCount"
    from ${cities} city, ${serviceCategories} category
    where ${of.cityId ? sql`city.id = ${of.cityId}` : sql`true`} and ${of.categoryId ? sql`category.id = ${of.categoryId}` : sql`true`}`);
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
