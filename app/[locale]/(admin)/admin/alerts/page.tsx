import { Siren } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Columns, Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Link, withQuery } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { listAlerts } from "@/lib/support/alert-queue";
import { WaitBadge } from "../_components/wait-badge";
import { AlertPanel } from "./_components/alert-panel";

export const generateMetadata = titled((t) => t("common.nav.alerts"));

const PATH = "/admin/alerts";

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tab = query.tab === "resolved" ? "resolved" : "open";
  const alerts = await listAlerts(ctx, { status: tab, page });
  // Once the chosen one is resolved it leaves the list, and the oldest takes its place.
  const chosen = alerts.items.find(({ code }) => code === query.item) ?? alerts.items[0];
  const labels = { open: t("staff.alerts.open"), resolved: t("staff.alerts.resolved") };
  const columns = ["subject", "cause", "severity.label", tab === "open" ? "waiting" : "resolvedAt"] as const;

  return (
    <Screen width="desk" title={t("common.nav.alerts")} toolbar={<Tabs path={PATH} current={tab} labels={labels} />}>
      {chosen ? (
        <Columns side={<AlertPanel alert={chosen} />}>
          <Table label={labels[tab]} columns={columns.map((column) => t(`staff.alerts.${column}`))}>
            {alerts.items.map((alert) => (
              <Row key={alert.code} selected={alert === chosen}>
                <td>
                  <Link href={withQuery(PATH, { tab, page, item: alert.code })} scroll={false} className={ROW_LINK}>
                    {alert.evidence.nurseName ?? <Ltr>{alert.evidence.code}</Ltr>}
                  </Link>
                </td>
                <td>{t(`staff.alerts.type.${alert.type}`)}</td>
                <td>{t(`staff.alerts.severity.${alert.severity}`)}</td>
                <td>
                  {alert.resolvedAt ? (
                    f.dayAndTime(alert.resolvedAt)
                  ) : (
                    <WaitBadge since={alert.createdAt} now={ctx.now} />
                  )}
                </td>
              </Row>
            ))}
          </Table>
        </Columns>
      ) : (
        <EmptyState icon={Siren} title={t("staff.alerts.empty")} help={t("staff.alerts.emptyHelp")} />
      )}
      <Pager of={alerts} path={PATH} query={{ tab }} />
    </Screen>
  );
});
