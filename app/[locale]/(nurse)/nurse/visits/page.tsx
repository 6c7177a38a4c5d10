import { CalendarDays } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { tehranDay } from "@/lib/iran";
import { day as isoDay } from "@/lib/platform/fields";
import { listNurseVisits } from "@/lib/visits/nurse-visits";
import { VisitLink } from "../_components/visit-link";
import { WorkMonth } from "./_components/work-month";

export const generateMetadata = titled((t) => t("common.nav.calendar"));

const PATH = "/nurse/visits";

export default nursePage(async ({ ctx, query, page, t, f }) => {
  const tab = query.tab === "past" || query.tab === "upcoming" ? query.tab : "month";
  const day = isoDay.safeParse(query.day).data ?? tehranDay(ctx.now);
  const visits = await listNurseVisits(ctx, tab === "month" ? { day } : tab, page);
  const labels = { month: t("nurse.visit.month"), upcoming: t("nurse.visit.upcoming"), past: t("nurse.visit.past") };
  const empty =
    tab === "month" ? (
      <p className="py-2 text-center text-muted text-sm">{t("nurse.visit.freeDay", { day: f.day(day) })}</p>
    ) : (
      <EmptyState icon={CalendarDays} title={t("nurse.visit.empty")} help={t("nurse.visit.emptyHelp")} />
    );
  return (
    <Screen title={t("common.nav.calendar")} toolbar={<Tabs path={PATH} current={tab} labels={labels} />}>
      {tab === "month" && <WorkMonth ctx={ctx} day={day} />}
      {visits.items.length === 0 && empty}
      {visits.items.map((visit) => (
        <VisitLink key={visit.code} visit={visit} now={ctx.now} />
      ))}
      <Pager of={visits} path={PATH} query={{ tab, day }} />
    </Screen>
  );
});
