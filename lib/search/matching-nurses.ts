import { and, eq, inArray, isNull, or, type SQL, sql } from "drizzle-orm";
import { nurseSearchIndex as row } from "@/db/schema";
import { weekdayOf } from "@/lib/iran";
import type { PriceUnit } from "@/lib/money";
import type { Gender } from "@/lib/vocabulary/people";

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

const SHELF = sql.raw("service_category_id, price_unit, option_set");

/**
 * A shelf is one service in one city: a category, a unit and a set of options. This hops through the index from each
 * shelf's cheapest row to the next shelf's, so that a filter which nothing on a shelf can meet costs one step.
 */
function shelves({ cityId, categoryId, optionIds, price }: Criteria): SQL {
  const place = and(
    row.isSearchable,
    eq(row.cityId, cityId),
    categoryId ? eq(row.serviceCategoryId, categoryId) : undefined,
  );
  const firstWhere = (after: SQL) =>
    sql`(select ${SHELF}, price from ${row} where ${place} and ${after} order by ${SHELF}, price limit 1)`;
  // A row comparison bounds the scan only from the first column that has no equality.
  const isLater = categoryId
    ? sql`(price_unit, option_set) > (shelf.price_unit, shelf.option_set)`
    : sql`(${SHELF}) > (shelf.service_category_id, shelf.price_unit, shelf.option_set)`;
  const isWanted = and(
    optionIds?.length ? sql`option_set @> ${`{${optionIds}}`}::int[]` : undefined,
    price && sql`price_unit = ${price.unit}`,
    price?.maxIrr === undefined ? undefined : sql`price <= ${price.maxIrr}`,
  );
  return sql`(
    with recursive shelf as (${firstWhere(sql`true`)} union all select next.* from shelf, lateral ${firstWhere(isLater)} next)
    select * from shelf where ${isWanted ?? sql`true`})`;
}

const worksOn = (day: string) =>
  sql`(${day}::date = any(days_on) or (${weekdayOf(day)}::smallint = any(weekdays) and ${day}::date <> all(days_off)))`;

/** The order of results, in the columns of `matchingNurses`. It ends on her id, so pages never overlap or skip. */
const rankOf = ({ price }: Criteria) =>
  price?.cheapestFirst ? "price, nurse_id" : "average_rating desc, total_reviews desc, nurse_id";
export const orderOf = (criteria: Criteria) => sql.raw(`works desc, ${rankOf(criteria)}`);

/**
 * At least the first `limit` nurses who match, each with her one best service: the cheapest within a unit, else her
 * first. Whoever is among the first overall is among the first on her own shelf, so no shelf is read any further than
 * that, however many nurses it holds. Those who do not work on the day are looked for only if too few do.
 */
export function matchingNurses(criteria: Criteria, limit: SQL): SQL {
  const { cityId, districtIds, gender, price, day } = criteria;
  const rank = rankOf(criteria);
  const matches = and(
    row.isSearchable,
    eq(row.cityId, cityId),
    sql`(${SHELF}) = (shelf.service_category_id, shelf.price_unit, shelf.option_set)`,
    districtIds?.length ? or(isNull(row.districtId), inArray(row.districtId, districtIds)) : undefined,
    gender && eq(row.nurseGender, gender),
    price?.maxIrr === undefined ? undefined : sql`price <= ${price.maxIrr}`,
  );
  const firstWho = (condition: SQL) => sql`(
    select distinct on (nurse_id) hit.*
    from wanted shelf, lateral (
      select distinct on (${sql.raw(rank.replaceAll(" desc", ""))}) nurse_id, variant_id, price, average_rating, total_reviews
      from ${row} where ${matches} and ${condition} order by ${sql.raw(rank)} limit ${limit}
    ) hit
    order by nurse_id, ${sql.raw(price ? "hit.price, " : "")} variant_id)`;

  const wanted = sql`with wanted as ${shelves(criteria)}`;
  if (!day) return sql`(${wanted} select *, null::boolean as works from ${firstWho(sql`true`)} anyone)`;
  return sql`(
    ${wanted}, working as ${firstWho(worksOn(day))}
    select *, true as works from working
    union all
    select *, false from ${firstWho(sql`not ${worksOn(day)}`)} others where (select count(*) from working) < ${limit})`;
}
