import { CalendarDays } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { listNurseVisits } from "@/lib/visits/nurse-visits";
import { VisitLink } from "../_components/visit-link";

export const generateMetadata = titled((t) => t("common.nav.calendar"));

const PATH = "/nurse/visits";

export default nursePage(async ({ ctx, query, page, t }) => {
  const tab = query.tab === "past" ? "past" : "upcoming";
  const visits = await listNurseVisits(ctx, { upcoming: tab === "upcoming", page });
  const labels = { upcoming: t("nurse.visit.upcoming"), past: t("nurse.visit.past") };
  return (
    <Screen title={t("common.nav.calendar")} toolbar={<Tabs path={PATH} current={tab} labels={labels} />}>
      {visits.items.length === 0 && (
        <EmptyState icon={CalendarDays} title={t("nurse.visit.empty")} help={t("nurse.visit.emptyHelp")} />
      )}
      {visits.items.map((visit) => (
        <VisitLink key={visit.code} visit={visit} now={ctx.now} />
      ))}
      <Pager of={visits} path={PATH} query={{ tab }} />
    </Screen>
  );
});
