import { Undo2 } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { RefundBadge } from "@/components/money/refund-badge";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { may } from "@/lib/platform/permissions";
import { listRefunds, REFUND_VIEWS } from "@/lib/refunds/refund-queue";
import { viewTabs } from "../_components/view-tabs";
import { WaitBadge } from "../_components/wait-badge";
import { Unreturned } from "./_components/unreturned";

export const generateMetadata = titled((t) => t("common.nav.refunds"));

const PATH = "/admin/refunds";
const COLUMNS = ["family", "reason", "amount", "channel", "status", "since"] as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tabs = viewTabs(REFUND_VIEWS, query, (view) => t(`finance.views.${view}`));
  const tab = tabs.current;
  const refunds = await listRefunds(ctx, tab, page);
  return (
    <Screen width="desk" title={t("common.nav.refunds")} toolbar={<Tabs path={PATH} {...tabs} />}>
      {tab === "waiting" && may(ctx.actor, "approve_refunds") && <Unreturned ctx={ctx} />}
      {refunds.items.length === 0 ? (
        <EmptyState icon={Undo2} title={t("finance.empty")} help={t("finance.emptyHelp")} />
      ) : (
        <Table label={t(`finance.views.${tab}`)} columns={COLUMNS.map((column) => t(`finance.columns.${column}`))}>
          {refunds.items.map((refund) => (
            <Row key={refund.code}>
              <td>
                <Link href={`${PATH}/${refund.code}`} className={ROW_LINK}>
                  {refund.familyName}
                </Link>
              </td>
              <td>{t(`refunds.reason.${refund.reason}`)}</td>
              <td className="font-bold">{f.amount(refund.amountIrr)}</td>
              <td>{t(`finance.channel.${refund.channel}`)}</td>
              <td>
                {refund.waitingFor ? (
                  <Badge tone="danger">{t(`finance.waitingFor.${refund.waitingFor}`)}</Badge>
                ) : (
                  <RefundBadge status={refund.status} />
                )}
              </td>
              <td>
                {tab === "finished" ? (
                  f.shortDate(refund.createdAt)
                ) : (
                  <WaitBadge since={refund.createdAt} now={ctx.now} />
                )}
              </td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={refunds} path={PATH} query={{ tab }} />
    </Screen>
  );
});
