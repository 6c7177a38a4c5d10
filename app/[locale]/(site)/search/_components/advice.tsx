import { SearchX } from "lucide-react";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import { ChipLink, Chips } from "@/components/ui/chip";
import { EmptyState } from "@/components/ui/empty-state";
import { withQuery } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PRICE_UNITS } from "@/lib/money";
import type { SearchResult } from "@/lib/search/find-nurses";
import { COUNT_CAP } from "@/lib/search/search-nurses";
import { filterLabel, searchWith, searchWithout } from "./search-links";

export const countLabel = (count: number, t: I18n["t"]) =>
  count > COUNT_CAP ? t("site.search.countOver", { count: COUNT_CAP }) : t("site.search.count", { count });

/** What was asked for and could not be applied. */
export function Ignored({ result: { ignored, query } }: { result: SearchResult }) {
  const { t } = useI18n();
  return (
    <>
      {ignored.district && (
        <Notice tone="waiting">{t("site.search.unknownDistrict", { district: query.district ?? "" })}</Notice>
      )}
      {ignored.maxPrice && <Notice tone="waiting">{t("site.search.unreadablePrice")}</Notice>}
      {ignored.priceWithoutUnit && (
        <Notice tone="waiting">
          {t("site.search.chooseUnit")}
          <Chips>
            {PRICE_UNITS.map((unit) => (
              <ChipLink key={unit} href={searchWith(query, { unit })}>
                {t(`common.unit.${unit}`)}
              </ChipLink>
            ))}
          </Chips>
        </Notice>
      )}
    </>
  );
}

export function NoResults({ result }: { result: SearchResult }) {
  const { t, f } = useI18n();
  const { query, relaxations, activeFilters } = result;
  const state = { icon: SearchX, title: t("site.search.empty") };

  if (relaxations.length > 0) {
    return (
      <EmptyState {...state} help={t("site.search.relax")}>
        {relaxations.map((way) => (
          <ButtonLink
            key={way.option ?? way.filter}
            look="outline"
            className="w-full text-sm"
            href={searchWithout(query, way)}
          >
            {t("site.search.without", { filter: filterLabel(result, way, { t, f }), count: countLabel(way.count, t) })}
          </ButtonLink>
        ))}
      </EmptyState>
    );
  }
  return activeFilters.length > 1 ? (
    <EmptyState {...state} help={t("site.search.tooNarrow")}>
      <ButtonLink href={withQuery("/search", { city: query.city, category: query.category })}>
        {t("site.search.clearAll")}
      </ButtonLink>
    </EmptyState>
  ) : (
    <EmptyState {...state} help={t("site.search.nobodyHere")}>
      <ButtonLink href={query.category ? `/care/${query.category}` : "/"}>{t("site.search.otherCities")}</ButtonLink>
    </EmptyState>
  );
}
