import { useI18n } from "@/components/hooks/use-i18n";
import { useUnitLabel } from "@/components/money/price";
import { localePath } from "@/lib/i18n/locales";
import type { NurseCard } from "@/lib/search/search-nurses";
import { Cards } from "./cards";
import { nurseInWords } from "./words";

/** Each leads to her profile, unless it has an `href`. */
export function ResultCards({ nurses }: { nurses: (NurseCard & { href?: string })[] }) {
  const { t, f, locale } = useI18n();
  const unitLabel = useUnitLabel();
  const cards = nurses.map(({ service, worksThatDay: works, href, ...nurse }) => ({
    ...nurseInWords(nurse, { t, f }),
    href: localePath(locale, href ?? `/nurses/${nurse.code}`),
    service: f.list([f.text(service.name), unitLabel(service)]),
    price: f.amount(service.priceIrr),
    thatDay: works === null ? null : { works, note: t(works ? "site.search.worksThatDay" : "site.search.mayNotWork") },
  }));
  return <Cards cards={cards} currency={f.tomanUnit} />;
}
