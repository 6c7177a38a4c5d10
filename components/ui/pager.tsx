import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "./button";
import { withQuery } from "./link";

type Props = { of: { page: number; hasMore: boolean }; path: string; query?: Parameters<typeof withQuery>[1] };

export function Pager({ of: { page, hasMore }, path, query }: Props) {
  const { t } = useI18n();
  if (page === 1 && !hasMore) return null;
  const link = (to: number, label: string) => (
    <ButtonLink look="outline" href={withQuery(path, { ...query, page: to > 1 ? to : null })}>
      {label}
    </ButtonLink>
  );
  return (
    <nav aria-label={t("common.paging.label")} className="grid grid-cols-3 items-center gap-2 md:mx-auto md:w-96">
      {page > 1 ? link(page - 1, t("common.paging.previous")) : <span />}
      <span className="text-center text-muted text-sm">{t("common.paging.page", { page })}</span>
      {hasMore && link(page + 1, t("common.paging.next"))}
    </nav>
  );
}
