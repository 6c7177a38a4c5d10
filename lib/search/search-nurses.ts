import { and, asc, countDistinct, desc, eq, isNull, or, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { cities, districts, nurseProfiles, nurseSearchIndex, serviceCategories, users } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { pageOf } from "@/lib/platform/paging";
import type { SearchFilters } from "./filters";

const index = nurseSearchIndex;

function matching(filters: SearchFilters) {
  const cityId = sql`(select id from ${cities} where slug = ${filters.city} and is_active)`;
  const districtId = sql`(select id from ${districts} where city_id = ${cityId} and number = ${filters.district})`;
  const categoryId = sql`(select id from ${serviceCategories} where slug = ${filters.category})`;
  return and(
    index.isSearchable,
    eq(index.cityId, cityId),
    filters.category ? eq(index.serviceCategoryId, categoryId) : undefined,
    filters.district ? or(isNull(index.districtId), eq(index.districtId, districtId)) : undefined,
    filters.gender ? eq(index.nurseGender, filters.gender) : undefined,
  );
}

export async function countNurses(ctx: Context, filters: SearchFilters): Promise<number> {
  return only(
    await ctx.db
      .select({ total: countDistinct(index.nurseId) })
      .from(index)
      .where(matching(filters)),
  ).total;
}

export type NurseCard = Awaited<ReturnType<typeof searchNurses>>["items"][number];

/** Public. One card per nurse, best rated first. */
export function searchNurses(ctx: Context, filters: SearchFilters) {
  const hits = ctx.db
    .selectDistinctOn([index.nurseId])
    .from(index)
    .where(matching(filters))
    .orderBy(index.nurseId, index.variantId)
    .as("hits");

  const cards = ctx.db
    .select({
      code: nurseProfiles.code,
      name: sql<string>`${users.firstName} || ' ' || ${users.lastName}`,
      yearsOfExperience: nurseProfiles.yearsOfExperience,
      educationLevel: nurseProfiles.educationLevel,
      specializations: nurseProfiles.specializationsJson,
      averageRating: hits.averageRating,
      totalReviews: hits.totalReviews,
      service: {
        name: hits.serviceName,
        priceIrr: hits.price,
        priceUnit: hits.priceUnit,
        durationMinutes: hits.durationMinutes,
      },
    })
    .from(hits)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, hits.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .orderBy(desc(hits.averageRating), desc(hits.totalReviews), asc(hits.nurseId));
  return pageOf(cards, filters.page);
}
