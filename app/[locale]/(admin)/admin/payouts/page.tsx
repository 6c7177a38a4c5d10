import { Banknote } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { ActionButton } from "@/components/form/action-button";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { listBatches } from "@/lib/payouts/batches";
import { listClawbacks } from "@/lib/payouts/clawbacks";
import { nextPayoutDay } from "@/lib/payouts/draft-batch";
import { listOpenStrays } from "@/lib/payouts/strays";
import { viewTabs } from "../_components/view-tabs";
import { BatchBadge, batchName } from "./_components/batch-labels";
import { Debts } from "./_components/debts";
import { Strays } from "./_components/strays";
import { draftBatchAction } from "./actions";

export const generateMetadata = titled((t) => t("common.nav.payouts"));

const COLUMNS = ["batch", "state", "nurses", "net"] as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tabs = viewTabs(["batches", "pending", "closed"], query, (view) => t(`payouts.tabs.${view}`));
  const screen = {
    width: "desk",
    title: t("common.nav.payouts"),
    toolbar: <Tabs path="/admin/payouts" {...tabs} />,
  } as const;
  if (tabs.current !== "batches") {
    return (
      <Screen {...screen}>
        <Debts view={tabs.current} debts={await listClawbacks(ctx, tabs.current, page)} />
      </Screen>
    );
  }

  const batches = await listBatches(ctx, page);
  const hasDraft = batches.items.some(({ status }) => status === "draft");
  const subtitle = !hasDraft && t("payouts.next", { day: f.day(await nextPayoutDay(ctx)) });

  return (
    <Screen {...screen} subtitle={subtitle}>
      <Strays strays={await listOpenStrays(ctx)} />
      {batches.items.length === 0 ? (
        <EmptyState icon={Banknote} title={t("payouts.empty")} help={t("payouts.emptyHelp")} />
      ) : (
        <Table label={t("common.nav.payouts")} columns={COLUMNS.map((column) => t(`payouts.${column}`))}>
          {batches.items.map((batch) => (
            <Row key={batch.code}>
              <td>
                <Link href={`/admin/payouts/${batch.code}`} className={ROW_LINK}>
                  {batchName(batch, { t, f })}
                </Link>
              </td>
              <td>
                <BatchBadge status={batch.status} />{" "}
                {batch.failedCount > 0 && (
                  <Badge tone="danger">{t("payouts.failedCount", { count: batch.failedCount })}</Badge>
                )}
              </td>
              <td>{f.number(batch.payoutCount)}</td>
              <td className="font-bold">{f.amount(batch.totalIrr)}</td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={batches} path="/admin/payouts" />
      {!hasDraft && (
        <div className="self-center">
          <ActionButton look="outline" action={draftBatchAction} input={{}}>
            {t("payouts.draftNow")}
          </ActionButton>
        </div>
      )}
    </Screen>
  );
});
