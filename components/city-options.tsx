import { useI18n } from "@/components/i18n";
import type { CityOption } from "@/lib/geography/places";

const LARGEST = 8;

/** The largest cities, where most people will stop, and then the rest in alphabetical order. */
export function CityOptions({ cities }: { cities: CityOption[] }) {
  const { f, locale } = useI18n();
  const rest = cities.slice(LARGEST).sort((a, b) => f.text(a.name).localeCompare(f.text(b.name), locale));
  return [...cities.slice(0, LARGEST), ...rest].map(({ slug, name }) => (
    <option key={slug} value={slug}>
      {f.text(name)}
    </option>
  ));
}
