import { toPersianDigits } from "@/lib/iran";
import { ORDINARY_CITY } from "@/lib/vocabulary/places";
import { type Database, only } from "../client";
import { cities, districts, provinces } from "../schema";
// City coordinates come from GeoNames (geonames.org), under CC BY 4.0.
import cityRows from "./data/cities.json" with { type: "json" };
import provinceRows from "./data/provinces.json" with { type: "json" };
import tehranDistricts from "./data/tehran-districts.json" with { type: "json" };

/** Listed before all others, in this order. */
export const LARGEST_CITIES = ["tehran", "mashhad", "isfahan", "karaj", "shiraz", "tabriz", "qom", "ahvaz"];

function district(city: string, number: number) {
  // Mashhad's thirteenth district, around the shrine, goes by a name.
  if (city === "mashhad" && number === 13) return { number, nameFa: "منطقه ثامن", nameEn: "Samen district" };
  const details = city === "tehran" ? tehranDistricts.find((row) => row.number === number) : undefined;
  return { ...details, number, nameFa: `منطقه ${toPersianDigits(String(number))}`, nameEn: `District ${number}` };
}

export async function seedGeography(db: Database): Promise<void> {
  const seededProvinces = await db.insert(provinces).values(provinceRows).returning();
  const seededCities = await db
    .insert(cities)
    .values(
      cityRows.map(({ province, districts: _count, ...city }) => ({
        ...city,
        provinceId: only(seededProvinces.filter(({ slug }) => slug === province)).id,
        sortOrder: LARGEST_CITIES.includes(city.slug) ? LARGEST_CITIES.indexOf(city.slug) : ORDINARY_CITY,
      })),
    )
    .returning();

  await db.insert(districts).values(
    cityRows.flatMap((city) =>
      Array.from({ length: city.districts }, (_, index) => ({
        cityId: only(seededCities.filter(({ slug }) => slug === city.slug)).id,
        ...district(city.slug, index + 1),
      })),
    ),
  );
}
