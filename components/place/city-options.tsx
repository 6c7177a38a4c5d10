import { useI18n } from "@/components/hooks/use-i18n";
import { Options } from "@/components/ui/options";
import type { CityOption } from "@/lib/geography/places";

const COLLATORS = { fa: new Intl.Collator("fa"), en: new Intl.Collator("en") };

/** The largest cities, where most people will stop, and then the rest in alphabetical order. */
export function CityOptions({ cities }: { cities: CityOption[] }) {
  const { f, locale } = useI18n();
  const rest = cities
    .filter(({ isLarge }) => !isLarge)
    .sort((a, b) => COLLATORS[locale].compare(f.text(a.name), f.text(b.name)));
  const ordered = [...cities.filter(({ isLarge }) => isLarge), ...rest];
  return <Options choices={ordered.map(({ slug, name }) => [slug, f.text(name)])} />;
}
