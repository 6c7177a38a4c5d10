import { Siren } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { RefreshEvery } from "@/components/live/refresh-every";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { INCIDENT_VIEWS, listIncidents } from "@/lib/incidents/queue";
import { viewTabs } from "../_components/view-tabs";
import { IncidentTable } from "./_components/incident-table";

export const generateMetadata = titled((t) => t("common.nav.incidents"));

const PATH = "/admin/incidents";

export default staffPage(async ({ ctx, query, page, t }) => {
  const tabs = viewTabs(INCIDENT_VIEWS, query, (view) => t(`incidents.view.${view}`));
  const incidents = await listIncidents(ctx, tabs.current, page);
  return (
    <Screen width="desk" title={t("common.nav.incidents")} toolbar={<Tabs path={PATH} {...tabs} />}>
      <RefreshEvery seconds={15} />
      {incidents.items.length > 0 ? (
        <IncidentTable incidents={incidents.items} now={ctx.now} />
      ) : (
        <EmptyState icon={Siren} title={t("incidents.empty")} help={t("incidents.emptyHelp")} />
      )}
      <Pager of={incidents} path={PATH} query={{ tab: tabs.current }} />
    </Screen>
  );
});
