import { useI18n } from "@/components/i18n";
import type { CityOption } from "@/lib/geography/places";

/** The largest cities, where most people will stop, and then the rest in alphabetical order. */
export function CityOptions({ cities }: { cities: CityOption[] }) {
  const { f, locale } = useI18n();
  const rest = cities
    .filter(({ isLarge }) => !isLarge)
    .sort((a, b) => f.text(a.name).localeCompare(f.text(b.name), locale));
  return [...cities.filter(({ isLarge }) => isLarge), ...rest].map(({ slug, name }) => (
    <option key={slug} value={slug}>
      {f.text(name)}
    </option>
  ));
}
