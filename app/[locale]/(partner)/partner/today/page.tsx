import { Coffee } from "lucide-react";
import { partnerPage, titled } from "@/app/_server/pages";
import { RefreshEvery } from "@/components/live/refresh-every";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { Attendance, VisitBadge } from "@/components/visit/attendance";
import { LiveState } from "@/components/visit/live-state";
import { centerDay } from "@/lib/visits/board";

export const generateMetadata = titled((t) => t("common.nav.today"));

const COLUMNS = ["nurse", "hours", "state"] as const;

export default partnerPage(async ({ ctx, page, t, f }) => {
  const visits = await centerDay(ctx, page);
  return (
    <Screen width="desk" title={t("common.nav.today")} subtitle={f.list([f.dayAndTime(ctx.now), t("board.refreshes")])}>
      <RefreshEvery seconds={60}>
        <Notice tone="waiting">{t("today.cutOff")}</Notice>
      </RefreshEvery>
      {visits.items.length === 0 ? (
        <EmptyState icon={Coffee} title={t("board.quietDay")} help={t("board.quietDayHelp")} />
      ) : (
        <Table label={t("common.nav.today")} columns={COLUMNS.map((column) => t(`board.column.${column}`))}>
          {visits.items.map(({ group, ...visit }) => (
            <Row key={visit.code}>
              <td>{visit.nurseName}</td>
              <td>{f.list([f.dayFrom(ctx.now, visit.startsAt), f.hours(visit)])}</td>
              <td>
                {group ? <LiveState group={group} visit={visit} now={ctx.now} /> : <VisitBadge state={visit.status} />}
                {!group && <Attendance {...visit} />}
              </td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={visits} path="/partner/today" />
    </Screen>
  );
});
