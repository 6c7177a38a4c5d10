import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { Query } from "@/app/_server/pages";
import { FILTER_FIELD } from "@/app/[locale]/_components/day-filter";
import { useI18n } from "@/components/hooks/use-i18n";
import { Screen } from "@/components/shell/screen";
import { Button } from "@/components/ui/button";
import { ChipLink, Chips } from "@/components/ui/chip";
import { CONTROL } from "@/components/ui/controls";
import { EmptyState } from "@/components/ui/empty-state";
import { withQuery } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import type { Page } from "@/lib/platform/paging";
import type { BOOKING_VIEWS, FAMILY_VIEWS, NURSE_VIEWS } from "@/lib/reports/directories";

type View = (typeof BOOKING_VIEWS | typeof NURSE_VIEWS | typeof FAMILY_VIEWS)[number];

/** A directory's view and name as they stand in the URL. */
export function directoryFilter<Views extends readonly [View, ...View[]]>(views: Views, query: Query, page: number) {
  const view: Views[number] = views.find((one) => one === query.tab) ?? views[0];
  return { view, name: [query.name ?? ""].flat().join(" ").slice(0, 100), page };
}

type Props = {
  name: "bookings" | "nurses" | "families";
  views: readonly View[];
  filter: { view: View; name: string };
  found: Page<unknown>;
  /** More fields of the filter, and what they hold. */
  fields?: ReactNode;
  typed?: Record<string, string>;
  children: ReactNode;
};

export function Directory({ name, views, filter, found, fields, typed, children }: Props) {
  const { t } = useI18n();
  const [path, query] = [`/admin/${name}`, { tab: filter.view, name: filter.name, ...typed }];
  const toolbar = (
    <>
      <Chips>
        {views.map((tab) => (
          <ChipLink key={tab} href={withQuery(path, { ...query, tab })} current={tab === filter.view}>
            {t(`board.list.${tab}`)}
          </ChipLink>
        ))}
      </Chips>
      <form className="grid max-w-3xl grid-cols-2 items-end gap-2 md:auto-cols-fr md:grid-flow-col md:grid-cols-[2fr]">
        <input type="hidden" name="tab" value={filter.view} />
        <label className={FILTER_FIELD}>
          {t("board.list.name")}
          <input key={filter.name} name="name" defaultValue={filter.name} maxLength={100} className={CONTROL} />
        </label>
        {fields}
        <Button type="submit">{t("audit.filter")}</Button>
      </form>
    </>
  );
  return (
    <Screen width="desk" title={t(`common.nav.${name}`)} toolbar={toolbar}>
      {found.items.length > 0 ? (
        children
      ) : (
        <EmptyState icon={SearchX} title={t("board.list.nothing")} help={t("board.list.nothingHelp")} />
      )}
      <Pager of={found} path={path} query={query} />
    </Screen>
  );
}
