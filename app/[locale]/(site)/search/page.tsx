import { ArrowDownWideNarrow, SearchX, X } from "lucide-react";
import { publicPage, titled } from "@/app/_server/pages";
import { Columns, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { ChipLink, Chips } from "@/components/ui/chip";
import { EmptyState } from "@/components/ui/empty-state";
import { withQuery } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { listCategories } from "@/lib/catalog/categories";
import { listCities } from "@/lib/geography/places";
import { searchFilters } from "@/lib/search/filters";
import { countNurses, searchNurses } from "@/lib/search/search-nurses";
import { SearchForm } from "../_components/search-form";
import { ResultCard } from "./_components/result-card";

export const generateMetadata = titled((t) => t("site.search.title"));

export default publicPage(async ({ ctx, query, t, f }) => {
  const filters = searchFilters.parse(query);
  const [nurses, count, categories, cities] = await Promise.all([
    searchNurses(ctx, filters),
    countNurses(ctx, filters),
    listCategories(ctx),
    listCities(ctx),
  ]);
  const category = categories.find(({ slug }) => slug === filters.category);
  const city = cities.find(({ slug }) => slug === filters.city);

  const genderChips = (["female", "male"] as const).map((gender) => {
    const isOn = filters.gender === gender;
    return (
      <ChipLink
        key={gender}
        current={isOn}
        href={withQuery("/search", { ...filters, gender: isOn ? null : gender, page: null })}
      >
        {t(`site.search.${gender}`)}
        {isOn && <X className="size-4" />}
      </ChipLink>
    );
  });

  return (
    <Screen
      width="wide"
      back="/"
      title={category ? f.text(category.name) : t("site.search.allCare")}
      subtitle={city && f.text(city.name)}
      toolbar={<Chips>{genderChips}</Chips>}
    >
      <Columns
        side={
          <Card title={t("site.search.filters")}>
            <SearchForm key={filters.gender} categories={categories} cities={cities} filters={filters} />
          </Card>
        }
      >
        <p className="flex justify-between text-muted text-sm">
          {t("site.search.count", { count })}
          <span className="flex items-center gap-1.5">
            <ArrowDownWideNarrow className="size-4" />
            {t("site.search.byRating")}
          </span>
        </p>
        {nurses.items.length === 0 && (
          <EmptyState icon={SearchX} title={t("site.search.empty")} help={t("site.search.emptyHelp")} />
        )}
        {nurses.items.map((nurse) => (
          <ResultCard key={nurse.code} nurse={nurse} />
        ))}
        <Pager of={nurses} path="/search" query={filters} />
      </Columns>
    </Screen>
  );
});
