import { MapPin, Search, Stethoscope } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { CityOptions } from "@/components/place/city-options";
import { Button } from "@/components/ui/button";
import { ChipInput } from "@/components/ui/chip";
import { Select } from "@/components/ui/controls";
import type { Category } from "@/lib/catalog/categories";
import type { CityOption } from "@/lib/geography/places";
import { localePath } from "@/lib/i18n/locales";
import type { SearchQuery } from "@/lib/search/find-nurses";

type Props = {
  categories: Category[];
  cities: CityOption[];
  filters?: SearchQuery;
  /** More filters. */
  children?: ReactNode;
};

/** A plain GET form: it works before any script has loaded. */
export function SearchForm({ categories, cities, filters, children }: Props) {
  const { t, f, locale } = useI18n();
  return (
    <form action={localePath(locale, "/search")} className="flex flex-col gap-2.5">
      <Select name="category" icon={Stethoscope} aria-label={t("site.home.category")} defaultValue={filters?.category}>
        {filters && <option value="">{t("site.search.allCare")}</option>}
        {categories.map(({ slug, name }) => (
          <option key={slug} value={slug}>
            {f.text(name)}
          </option>
        ))}
      </Select>
      <Select name="city" icon={MapPin} aria-label={t("common.city")} defaultValue={filters?.city}>
        <CityOptions cities={cities} />
      </Select>
      <div
        role="radiogroup"
        aria-label={t("common.nurseGender")}
        className="flex flex-wrap items-center gap-x-1.5 gap-y-1"
      >
        <span className="me-auto text-muted text-xs">{t("common.nurseGender")}</span>
        <div className="flex flex-wrap gap-1.5 *:px-3">
          {(["female", "male", "any"] as const).map((gender) => (
            <ChipInput key={gender} name="gender" value={gender} defaultChecked={gender === (filters?.gender ?? "any")}>
              {t(`common.gender.${gender}`)}
            </ChipInput>
          ))}
        </div>
      </div>
      {children}
      <Button type="submit" className={filters && "sticky bottom-0"}>
        <Search />
        {t("site.home.submit")}
      </Button>
    </form>
  );
}
