import { ListChecks } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { gatewaysToReconcile, listStatements } from "@/lib/reconciliation/statements";
import { listMissing, listRows } from "@/lib/reconciliation/work-list";
import { viewTabs } from "../_components/view-tabs";
import { MissingTable } from "./_components/missing-table";
import { RowsTable } from "./_components/rows-table";
import { StatementsTable } from "./_components/statements-table";
import { UploadCard } from "./_components/upload-card";

export const generateMetadata = titled((t) => t("common.nav.reconciliation"));

const PATH = "/admin/reconciliation";

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tabs = viewTabs(["statements", "rows", "missing"], query, (view) => t(`reconcile.tabs.${view}`));
  const tab = tabs.current;
  const lists = {
    statements: () =>
      listStatements(ctx, page).then((list) => ({ list, table: <StatementsTable statements={list.items} /> })),
    rows: () => listRows(ctx, page).then((list) => ({ list, table: <RowsTable rows={list.items} /> })),
    missing: () => listMissing(ctx, page).then((list) => ({ list, table: <MissingTable items={list.items} /> })),
  };
  const [{ list, table }, gateways] = await Promise.all([lists[tab](), gatewaysToReconcile(ctx)]);

  return (
    <Screen width="desk" title={t("common.nav.reconciliation")} toolbar={<Tabs path={PATH} {...tabs} />}>
      {tab === "statements" && gateways.length > 0 && (
        <UploadCard gateways={gateways.map(({ code, name }) => ({ code, name: f.text(name) }))} />
      )}
      {list.items.length > 0 ? (
        table
      ) : (
        <EmptyState icon={ListChecks} title={t(`reconcile.empty.${tab}`)} help={t(`reconcile.emptyHelp.${tab}`)} />
      )}
      <Pager of={list} path={PATH} query={{ tab }} />
    </Screen>
  );
});
