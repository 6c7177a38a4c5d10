import { Scale } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { DISPUTE_VIEWS, listDisputes } from "@/lib/refunds/dispute-queue";
import { viewTabs } from "../_components/view-tabs";
import { WaitBadge } from "../_components/wait-badge";

export const generateMetadata = titled((t) => t("common.nav.disputes"));

const PATH = "/admin/disputes";

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tabs = viewTabs(DISPUTE_VIEWS, query, (view) => t(`alerts.${view}`));
  const tab = tabs.current;
  const disputes = await listDisputes(ctx, tab, page);
  const columns = [
    "finance.columns.reason",
    "tickets.booking",
    "visits.title",
    "finance.columns.amount",
    tab === "open" ? "alerts.waiting" : "visits.decisionTitle",
  ] as const;
  return (
    <Screen width="desk" title={t("common.nav.disputes")} toolbar={<Tabs path={PATH} {...tabs} />}>
      {disputes.items.length === 0 ? (
        <EmptyState icon={Scale} title={t("visits.dispute.empty")} help={t("visits.dispute.emptyHelp")} />
      ) : (
        <Table label={t(`alerts.${tab}`)} columns={columns.map((column) => t(column))}>
          {disputes.items.map(({ code, reason, bookingCode, startsAt, priceIrr, outcome, createdAt }) => (
            <Row key={code}>
              <td>
                <Link href={`${PATH}/${code}`} className={ROW_LINK}>
                  {t(`refunds.dispute.reason.${reason}`)}
                </Link>
              </td>
              <td>
                <Ltr>{bookingCode}</Ltr>
              </td>
              <td>{f.day(startsAt)}</td>
              <td>{f.amount(priceIrr)}</td>
              <td>
                {outcome ? t(`visits.dispute.outcome.${outcome}`) : <WaitBadge since={createdAt} now={ctx.now} />}
              </td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={disputes} path={PATH} query={{ tab }} />
    </Screen>
  );
});
