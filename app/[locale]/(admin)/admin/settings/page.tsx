import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { Tabs } from "@/components/ui/tabs";
import { requirePermission } from "@/lib/platform/permissions";
import { CalendarWarning } from "../_components/calendar-warning";
import { viewTabs } from "../_components/view-tabs";
import { Outages } from "./_components/outages";
import { Cancellation, Holidays, Values } from "./_components/panels";

export const generateMetadata = titled((t) => t("common.nav.settings"));

const PANELS = { values: Values, cancellation: Cancellation, holidays: Holidays, outages: Outages };

export default staffPage(({ ctx, query, page, t }) => {
  requirePermission(ctx, "manage_settings");
  const tabs = viewTabs(["values", "cancellation", "holidays", "outages"], query, (view) => t(`settings.tabs.${view}`));
  const Panel = PANELS[tabs.current];
  return (
    <Screen
      width="desk"
      title={t("common.nav.settings")}
      subtitle={t("settings.frozen")}
      aside={
        <ButtonLink look="quiet" className="text-sm max-md:hidden" href="/admin/verification?tab=steps">
          {t("settings.stepTypes")}
        </ButtonLink>
      }
      toolbar={<Tabs path="/admin/settings" {...tabs} />}
    >
      <CalendarWarning ctx={ctx} />
      <Panel ctx={ctx} page={page} />
    </Screen>
  );
});
