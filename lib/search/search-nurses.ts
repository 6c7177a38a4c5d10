import {
  and,
  arrayContains,
  asc,
  count,
  desc,
  eq,
  inArray,
  isNull,
  lte,
  notExists,
  or,
  type SQL,
  sql,
} from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import type { Gender } from "@/db/columns";
import { fullName, nurseProfiles, nurseSearchIndex, users } from "@/db/schema";
import { weekdayOf } from "@/lib/iran";
import type { PriceUnit } from "@/lib/money";
import type { Context } from "@/lib/platform/context";
import { pageOf } from "@/lib/platform/paging";

export type Criteria = {
  cityId: number;
  categoryId?: number;
  districtIds?: number[];
  gender?: Gender;
  optionIds?: number[];
  /** A limit on price, or an order by it, exists only inside one unit: an hour and a night do not compare. */
  price?: { unit: PriceUnit; maxIrr?: bigint; cheapestFirst?: boolean };
  /** Hides nobody. Those who usually work on that day come first. */
  day?: string;
};

/** Past this, a count is shown as "more than". */
export const COUNT_CAP = 100;

const hit = alias(nurseSearchIndex, "hit");
const rival = alias(nurseSearchIndex, "rival");
type Row = typeof hit | typeof rival;

function matches(row: Row, { cityId, categoryId, districtIds, gender, optionIds, price }: Criteria) {
  return and(
    row.isSearchable,
    eq(row.cityId, cityId),
    categoryId ? eq(row.serviceCategoryId, categoryId) : undefined,
    districtIds?.length ? or(isNull(row.districtId), inArray(row.districtId, districtIds)) : undefined,
    gender && eq(row.nurseGender, gender),
    optionIds?.length ? arrayContains(row.optionSet, optionIds) : undefined,
    price && eq(row.priceUnit, price.unit),
    price?.maxIrr === undefined ? undefined : lte(row.price, price.maxIrr),
  );
}

/**
 * Each nurse's one best matching row: her cheapest within a unit, else her first. Unlike DISTINCT, this lets
 * PostgreSQL walk an index in the order of the results and stop after one page.
 */
function bestRows(ctx: Context, criteria: Criteria) {
  const rank = (row: Row) =>
    sql`(${criteria.price ? row.price : sql`0`}, ${row.variantId}, coalesce(${row.districtId}, 0))`;
  const better = and(eq(rival.nurseId, hit.nurseId), matches(rival, criteria), sql`${rank(rival)} < ${rank(hit)}`);
  return and(matches(hit, criteria), notExists(ctx.db.select({ id: rival.id }).from(rival).where(better)));
}

/** Public. At most `COUNT_CAP + 1`. */
export async function countNurses(ctx: Context, criteria: Criteria): Promise<number> {
  const capped = ctx.db
    .select({ id: hit.id })
    .from(hit)
    .where(bestRows(ctx, criteria))
    .limit(COUNT_CAP + 1)
    .as("capped");
  return only(await ctx.db.select({ total: count() }).from(capped)).total;
}

function worksOn(day: string): SQL<boolean> {
  return sql`(${day}::date = any(${hit.daysOn}) or (${weekdayOf(day)} = any(${hit.weekdays}) and ${day}::date <> all(${hit.daysOff})))`;
}

export type NurseCard = Awaited<ReturnType<typeof searchNurses>>["items"][number];

/** Public. One card per nurse. The order ends on her id, so pages never overlap or skip. */
export function searchNurses(ctx: Context, criteria: Criteria, page: number) {
  const { day, price } = criteria;
  const order = price?.cheapestFirst ? [asc(hit.price)] : [desc(hit.averageRating), desc(hit.totalReviews)];
  const cards = ctx.db
    .select({
      code: nurseProfiles.code,
      name: fullName,
      photoUrl: users.avatarUrl,
      yearsOfExperience: nurseProfiles.yearsOfExperience,
      educationLevel: nurseProfiles.educationLevel,
      specializations: nurseProfiles.specializationsJson,
      averageRating: hit.averageRating,
      totalReviews: hit.totalReviews,
      worksThatDay: day ? worksOn(day) : sql<boolean | null>`null`,
      service: {
        variantId: hit.variantId,
        name: hit.serviceName,
        priceIrr: hit.price,
        priceUnit: hit.priceUnit,
        durationMinutes: hit.durationMinutes,
      },
    })
    .from(hit)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, hit.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(bestRows(ctx, criteria))
    .orderBy(...(day ? [desc(worksOn(day))] : []), ...order, asc(hit.nurseId));
  return pageOf(cards, page);
}
