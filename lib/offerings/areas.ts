import { and, asc, eq } from "drizzle-orm";
import { cities, districts, nurseServiceAreas } from "@/db/schema";
import { resolvePlace } from "@/lib/geography/places";
import { localized } from "@/lib/i18n/locales";
import type { NurseActor } from "@/lib/platform/actors";
import { type Context, type NurseContext, requireActor } from "@/lib/platform/context";
import { type Tx, transact } from "@/lib/platform/transaction";
import { areaIsOpen } from "@/lib/search-index/bookable";
import { lockNurse, refreshSearchIndex } from "@/lib/search-index/refresh-index";

export type ServiceArea = Awaited<ReturnType<typeof serviceAreasOf>>[number];

/** Public. One entry per city; no districts means all of it. */
export async function serviceAreasOf(ctx: Context, nurseId: number) {
  const rows = await ctx.db
    .select({ city: cities, district: districts })
    .from(nurseServiceAreas)
    .innerJoin(cities, eq(cities.id, nurseServiceAreas.cityId))
    .leftJoin(districts, eq(districts.id, nurseServiceAreas.districtId))
    .where(and(eq(nurseServiceAreas.nurseId, nurseId), areaIsOpen))
    .orderBy(asc(cities.sortOrder), asc(cities.id), asc(districts.number));

  const distinctCities = new Map(rows.map(({ city }) => [city.id, city]));
  return [...distinctCities.values()].map((city) => ({
    cityId: city.id,
    city: city.slug,
    name: localized(city),
    districts: rows.flatMap(({ district }) =>
      district?.cityId === city.id ? [{ id: district.id, number: district.number, name: localized(district) }] : [],
    ),
  }));
}

/** An address with no district counts as covered anywhere in its city: the nurse still gets to decline. */
export function covers(areas: ServiceArea[], place: { cityId: number; districtId: number | null }): boolean {
  const area = areas.find(({ cityId }) => cityId === place.cityId);
  if (!area) return false;
  return !place.districtId || area.districts.length === 0 || area.districts.some(({ id }) => id === place.districtId);
}

async function clearCity(tx: Tx<NurseActor>, cityId: number): Promise<void> {
  const { nurseId } = tx.actor;
  await lockNurse(tx, nurseId);
  await tx.db
    .delete(nurseServiceAreas)
    .where(and(eq(nurseServiceAreas.nurseId, nurseId), eq(nurseServiceAreas.cityId, cityId)));
}

/** Replaces where the nurse works in one city. No districts means all of it. */
export async function setServiceArea(ctx: NurseContext, input: { city: string; districts: number[] }): Promise<void> {
  requireActor(ctx, "nurse");
  const { nurseId } = ctx.actor;
  await transact(ctx, async (tx) => {
    const wholeCity = await resolvePlace(tx, input);
    const places = await Promise.all(
      [...new Set(input.districts)].map((district) => resolvePlace(tx, { ...input, district })),
    );

    await clearCity(tx, wholeCity.cityId);
    await tx.db
      .insert(nurseServiceAreas)
      .values((places.length > 0 ? places : [wholeCity]).map((place) => ({ nurseId, ...place })));
    await refreshSearchIndex(tx, nurseId);
  });
}

export async function removeServiceArea(ctx: NurseContext, input: { city: string }): Promise<void> {
  requireActor(ctx, "nurse");
  await transact(ctx, async (tx) => {
    await clearCity(tx, (await resolvePlace(tx, input)).cityId);
    await refreshSearchIndex(tx, tx.actor.nurseId);
  });
}
