import type { I18n } from "@/components/hooks/use-i18n";
import { withQuery } from "@/components/ui/link";
import type { Relaxation, SearchQuery, SearchResult } from "@/lib/search/find-nurses";

/** This search with some things changed, from its first page. */
export const searchWith = (query: SearchQuery, changes: Partial<SearchQuery>) =>
  withQuery("/search", { ...query, ...changes, page: null });

export function searchWithout(query: SearchQuery, { filter, option }: Relaxation): string {
  if (filter === "option") return searchWith(query, { option: query.option.filter((slug) => slug !== option) });
  return searchWith(
    query,
    filter === "unit" ? { unit: undefined, maxPrice: undefined, sort: undefined } : { [filter]: undefined },
  );
}

/** A filter in the words that the family would use. */
export function filterLabel(
  { query, chosen }: SearchResult,
  { filter, option }: Relaxation,
  { t, f }: Pick<I18n, "t" | "f">,
): string {
  const labels = {
    district: f.list(chosen.districts.map(({ name }) => f.text(name))),
    gender: query.gender && t(`site.search.${query.gender}`),
    unit: query.unit && t(`common.unit.${query.unit}`),
    maxPrice: t("site.search.upTo", { amount: f.toman(chosen.maxIrr ?? 0n) }),
    option: f.list(chosen.options.map(({ slug, name }) => slug === option && f.text(name))),
  };
  return labels[filter] ?? "";
}
