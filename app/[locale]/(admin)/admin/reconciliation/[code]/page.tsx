import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { findStatement, listStatements, previewStatement } from "@/lib/reconciliation/statements";
import { listRows } from "@/lib/reconciliation/work-list";
import { RowsTable } from "../_components/rows-table";
import { Preview } from "./_components/preview";

export const generateMetadata = titled((t) => t("common.nav.reconciliation"));

export default staffPage(async ({ ctx, code, page, t, f }) => {
  const { status, fileName, gatewayName } = await findStatement(ctx, code);
  const screen = {
    width: "desk",
    back: "/admin/reconciliation",
    title: <bdi>{fileName}</bdi>,
    subtitle: f.text(gatewayName),
  } as const;
  if (status === "draft") {
    return (
      <Screen {...screen}>
        <Preview code={code} preview={await previewStatement(ctx, code)} />
      </Screen>
    );
  }

  const [
    {
      items: [posted],
    },
    rows,
  ] = await Promise.all([listStatements(ctx, 1, code), listRows(ctx, page, code)]);
  return (
    <Screen {...screen}>
      {posted && (
        <Notice tone="good" role="status">
          {t("reconcile.posted", { count: posted.rowCount, amount: f.toman(posted.netIrr) })}
        </Notice>
      )}
      <RowsTable rows={rows.items} />
      <Pager of={rows} path={`/admin/reconciliation/${code}`} />
    </Screen>
  );
});
