import type { Sql } from "postgres";
import { weekdayOf } from "@/lib/iran";
import { PAGE_SIZE } from "@/lib/platform/paging";
import { COUNT_CAP, type Criteria } from "@/lib/search/search-nurses";

/** The same page and capped count as search gives, from the source tables. */
export async function plainJoin(
  sql: Sql,
  { cityId, categoryId, districtIds, gender, optionIds = [], price, day }: Criteria,
  page: number,
) {
  const matching = () => sql`
    from nurse_profiles n
    join users u on u.id = n.user_id
    join nurse_service_variants v on v.nurse_id = n.id
    join nurse_service_areas a on a.nurse_id = n.id
    where n.is_verified and n.is_accepting_bookings and u.is_active and v.is_active and a.city_id = ${cityId}
      ${categoryId ? sql`and v.service_category_id = ${categoryId}` : sql``}
      ${districtIds?.length ? sql`and (a.district_id is null or a.district_id in ${sql(districtIds)})` : sql``}
      ${gender ? sql`and u.gender = ${gender}` : sql``}
      ${price ? sql`and v.price_unit = ${price.unit}` : sql``}
      ${price?.maxIrr ? sql`and v.price <= ${String(price.maxIrr)}` : sql``}
      ${optionIds.reduce((all, id) => sql`${all} and exists (select from nurse_service_variant_options o where o.variant_id = v.id and o.option_value_id = ${id})`, sql``)}`;
  const worksThatDay = day
    ? sql`coalesce(
        (select is_available from nurse_availability_exceptions where nurse_id = best.id and exception_date = ${day}),
        exists (select from nurse_availability_slots where nurse_id = best.id and day_of_week = ${weekdayOf(day)} and start_time > '00:00')
      ) desc,`
    : sql``;

  const [cards, counted] = await Promise.all([
    sql`
      select * from (
        select distinct on (n.id) n.id, n.code, u.first_name, u.last_name, n.average_rating, n.total_reviews, v.id as variant_id, v.price
        ${matching()} order by n.id, ${price ? sql`v.price,` : sql``} v.id
      ) best
      order by ${worksThatDay} ${price?.cheapestFirst ? sql`price` : sql`average_rating desc, total_reviews desc`}, id
      limit ${PAGE_SIZE + 1} offset ${(page - 1) * PAGE_SIZE}`,
    sql`select count(*) from (select distinct n.id ${matching()} limit ${COUNT_CAP + 1}) capped`,
  ]);
  return {
    cards: cards.slice(0, PAGE_SIZE).map((card) => `${card.code} ${card.variant_id}`),
    count: Number(counted[0]?.count),
  };
}
