import { and, asc, eq, max } from "drizzle-orm";
import type * as z from "zod";
import { cities, districts, provinces } from "@/db/schema";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { freeSlug, insertRow, updateRow } from "@/lib/platform/save-row";
import { type Tx, transact } from "@/lib/platform/transaction";
import { lockAllNurses, refreshSearchIndex } from "@/lib/search-index/refresh-index";
import { ORDINARY_CITY } from "@/lib/vocabulary/places";
import type { cityInput, districtInput, provinceInput } from "./inputs";

async function changePlace(ctx: StaffContext, change: (tx: Tx) => Promise<unknown>): Promise<void> {
  requirePermission(ctx, "manage_catalog");
  await transact(ctx, async (tx) => {
    await lockAllNurses(tx);
    await change(tx);
    await refreshSearchIndex(tx, "all");
  });
}

async function parentId(tx: Tx, table: typeof provinces | typeof cities, slug: string): Promise<number> {
  return found(await tx.db.select({ id: table.id }).from(table).where(eq(table.slug, slug))).id;
}

export function saveProvince(ctx: StaffContext, { slug, ...values }: z.output<typeof provinceInput>) {
  return changePlace(ctx, async (tx) => {
    if (slug) return updateRow(tx, provinces, eq(provinces.slug, slug), values);
    const fresh = await freeSlug(tx, provinces.slug, values.nameEn);
    return insertRow(tx, provinces, { ...values, slug: fresh, code: fresh });
  });
}

/** A city that is switched off leaves search and takes no new request. Its bookings carry on. */
export function saveCity(ctx: StaffContext, { slug, province, ...values }: z.output<typeof cityInput>) {
  return changePlace(ctx, async (tx) => {
    const provinceId = await parentId(tx, provinces, province);
    if (slug) return updateRow(tx, cities, eq(cities.slug, slug), values);
    return insertRow(tx, cities, {
      ...values,
      provinceId,
      slug: await freeSlug(tx, cities.slug, values.nameEn),
      sortOrder: ORDINARY_CITY,
    });
  });
}

export function saveDistrict(
  ctx: StaffContext,
  { number, city, neighbourhoods, ...names }: z.output<typeof districtInput>,
) {
  return changePlace(ctx, async (tx) => {
    const cityId = await parentId(tx, cities, city);
    const values = { ...names, neighbourhoodsFa: neighbourhoods };
    if (number)
      return updateRow(tx, districts, and(eq(districts.cityId, cityId), eq(districts.number, number)), values);
    const [last] = await tx.db
      .select({ number: max(districts.number) })
      .from(districts)
      .where(eq(districts.cityId, cityId));
    return insertRow(tx, districts, { ...values, cityId, number: (last?.number ?? 0) + 1 });
  });
}

/** All provinces, the cities of one, and the districts of one of those, with what is switched off. */
export async function geographyTree(ctx: StaffContext, chosen: { province?: string; city?: string }) {
  requirePermission(ctx, "manage_catalog");
  const allProvinces = await ctx.db.select().from(provinces).orderBy(asc(provinces.id));
  const province = allProvinces.find(({ slug }) => slug === chosen.province);
  const itsCities = province
    ? await ctx.db
        .select()
        .from(cities)
        .where(eq(cities.provinceId, province.id))
        .orderBy(asc(cities.sortOrder), asc(cities.id))
    : [];
  const city = itsCities.find(({ slug }) => slug === chosen.city);
  const itsDistricts = city
    ? await ctx.db.select().from(districts).where(eq(districts.cityId, city.id)).orderBy(asc(districts.number))
    : [];
  return { provinces: allProvinces, province, cities: itsCities, city, districts: itsDistricts };
}
