import { Siren } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Columns, Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Link, withQuery } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { smsFailedDuring } from "@/lib/notifications/failed-sms";
import { ALERT_VIEWS, alertDetail, listAlerts } from "@/lib/support/alert-queue";
import { viewTabs } from "../_components/view-tabs";
import { WaitBadge } from "../_components/wait-badge";
import { AlertPanel } from "./_components/alert-panel";
import { ComeIntoView } from "./_components/come-into-view";

export const generateMetadata = titled((t) => t("common.nav.alerts"));

const PATH = "/admin/alerts";
const SEVERITY_TONES = { low: "neutral", medium: "waiting", high: "danger" } as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tabs = viewTabs(ALERT_VIEWS, query, (view) => t(`alerts.${view}`));
  const tab = tabs.current;
  const alerts = await listAlerts(ctx, { view: tab, page });
  // Once the chosen one is resolved it leaves the list, and the oldest takes its place.
  const chosen = alerts.items.find(({ code }) => code === query.item) ?? alerts.items[0];
  const failedSms = chosen?.type === "sms_failed" ? await smsFailedDuring(ctx, chosen) : [];
  const columns = ["cause", "severity.label", "owner", tab === "resolved" ? "resolvedAt" : "waiting"] as const;

  return (
    <Screen width="desk" title={t("common.nav.alerts")} toolbar={<Tabs path={PATH} {...tabs} />}>
      {chosen ? (
        <Columns
          side={
            <ComeIntoView key={chosen.code} isPicked={chosen.code === query.item}>
              <AlertPanel alert={await alertDetail(ctx, chosen.code)} failedSms={failedSms} />
            </ComeIntoView>
          }
        >
          <Table label={t(`alerts.${tab}`)} columns={columns.map((column) => t(`alerts.${column}`))}>
            {alerts.items.map((alert) => (
              <Row key={alert.code} selected={alert === chosen}>
                <td>
                  <Link href={withQuery(PATH, { tab, page, item: alert.code })} scroll={false} className={ROW_LINK}>
                    {t(`alerts.type.${alert.type}`)}
                  </Link>
                  <p className="text-muted text-xs">{alert.evidence.nurseName ?? <Ltr>{alert.evidence.code}</Ltr>}</p>
                </td>
                <td>
                  <Badge tone={SEVERITY_TONES[alert.severity]}>{t(`alerts.severity.${alert.severity}`)}</Badge>
                </td>
                <td>{alert.ownerName}</td>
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
        <EmptyState icon={Siren} title={t("alerts.empty")} help={t("alerts.emptyHelp")} />
      )}
      <Pager of={alerts} path={PATH} query={{ tab }} />
    </Screen>
  );
});
