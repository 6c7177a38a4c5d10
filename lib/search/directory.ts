import { listCategories } from "@/lib/catalog/categories";
import { listCities } from "@/lib/geography/places";
import type { Context } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { coverage } from "./coverage";

/** Public. The pairs of city and category that have nurses, narrowed to a city or category if one is named. */
export async function directory(ctx: Context, slugs: { city?: string; category?: string }) {
  const [cities, categories] = await Promise.all([listCities(ctx), listCategories(ctx)]);
  const named = <Item extends { slug: string }>(items: Item[], slug?: string) =>
    slug ? found(items.filter((item) => item.slug === slug)) : undefined;
  const chosen = { city: named(cities, slugs.city), category: named(categories, slugs.category) };
  const counts = await coverage(ctx, { cityId: chosen.city?.id, categoryId: chosen.category?.id });

  const entries = cities.flatMap((city) =>
    categories.flatMap((category) => {
      const nurseCount = counts.find(
        ({ cityId, categoryId }) => cityId === city.id && categoryId === category.id,
      )?.nurseCount;
      return nurseCount ? [{ city, category, nurseCount }] : [];
    }),
  );
  return { ...chosen, entries };
}
