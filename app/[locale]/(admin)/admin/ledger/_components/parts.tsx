import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";
import type { View } from "@/app/_server/pages";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { DownloadLink } from "@/components/ui/download-link";
import { EmptyState } from "@/components/ui/empty-state";
import { Link, TEXT_LINK, withQuery } from "@/components/ui/link";
import type { StaffContext } from "@/lib/platform/context";

export const LEDGER = "/admin/ledger";

export type LedgerView = View<StaffContext["actor"]>;
type Filter = Parameters<typeof withQuery>[1];

export const inToman = (t: I18n["t"], ...headings: string[]) =>
  headings.map((heading) => t("ledger.inToman", { heading }));

/** A signed amount under the debit or the credit heading. */
export function Sides({ rials }: { rials: bigint }) {
  const { f } = useI18n();
  return (
    <>
      <td>{rials >= 0n && f.amount(rials)}</td>
      <td>{rials < 0n && f.amount(-rials)}</td>
    </>
  );
}

/** Leads from a figure to the entries behind it. */
export function DrillDown({ filter, children }: { filter: Filter; children: ReactNode }) {
  return (
    <Link href={withQuery(LEDGER, { ...filter, tab: "entries" })} className={TEXT_LINK}>
      {children}
    </Link>
  );
}

export function Export({ query }: { query: Filter }) {
  const { t } = useI18n();
  return (
    <div className="ms-auto">
      <DownloadLink href={withQuery("/api/ledger", query)}>{t("ledger.export")}</DownloadLink>
    </div>
  );
}

export function Nothing({ isFiltered }: { isFiltered?: boolean }) {
  const { t } = useI18n();
  return (
    <EmptyState
      icon={BookOpen}
      title={t(isFiltered ? "ledger.none" : "ledger.empty")}
      help={t(isFiltered ? "audit.emptyHelp" : "ledger.emptyHelp")}
    />
  );
}
