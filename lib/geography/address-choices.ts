import { eq, sql } from "drizzle-orm";
import { cities, districts } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import type { GeoPoint } from "@/lib/vocabulary/places";
import { listCities, listDistricts } from "./places";

/** `centres` says where to open the map, by `city` or `city/district`. */
export type MapSetup = { tiles: string; credit: string; centres: Record<string, GeoPoint> };

async function mapSetup(ctx: Context, isOffered: (city: string) => boolean): Promise<MapSetup | null> {
  const { BALINYAAR_MAP_TILES: tiles, BALINYAAR_MAP_CREDIT: credit = "" } = ctx.runtime.env;
  if (!tiles) return null;
  const ofDistricts = ctx.db
    .select({
      city: cities.slug,
      suffix: sql<string>`'/' || ${districts.number}`,
      lat: districts.lat,
      lng: districts.lng,
    })
    .from(districts)
    .innerJoin(cities, eq(cities.id, districts.cityId));
  const places = await ctx.db
    .select({ city: cities.slug, suffix: sql<string>`''`, lat: cities.lat, lng: cities.lng })
    .from(cities)
    .unionAll(ofDistricts);
  const centres = places.flatMap(({ city, suffix, lat, lng }) =>
    lat && lng && isOffered(city) ? [[city + suffix, { lat, lng }]] : [],
  );
  return { tiles, credit, centres: Object.fromEntries(centres) };
}

export type AddressChoices = Awaited<ReturnType<typeof addressChoices>>;

/** Public. What an address form offers. It has a map only if a tile server is configured. */
export async function addressChoices(ctx: Context, isOffered = (_city: string) => true) {
  const [allCities, allDistricts, map] = await Promise.all([
    listCities(ctx),
    listDistricts(ctx),
    mapSetup(ctx, isOffered),
  ]);
  return {
    cities: allCities.filter(({ slug }) => isOffered(slug)),
    districts: allDistricts.filter(({ city }) => isOffered(city)),
    map,
  };
}
