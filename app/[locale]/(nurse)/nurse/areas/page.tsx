import { MapPin } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { ActionButton } from "@/components/form/action-button";
import { ActionBar, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { listCities, listDistricts } from "@/lib/geography/places";
import { myNurseProfile } from "@/lib/identity/my-nurse-profile";
import { serviceAreasOf } from "@/lib/offerings/areas";
import { setupHome } from "../_components/setup-home";
import { removeAreaAction } from "../setup-actions";
import { AreaSheet } from "./_components/area-sheet";

export const generateMetadata = titled((t) => t("offerings.areas.title"));

export default nursePage(async ({ ctx, t, f }) => {
  const [areas, cities, districts, profile] = await Promise.all([
    serviceAreasOf(ctx, ctx.actor.nurseId),
    listCities(ctx),
    listDistricts(ctx),
    myNurseProfile(ctx),
  ]);
  return (
    <Screen back={setupHome(profile)} title={t("offerings.areas.title")}>
      {areas.length === 0 && (
        <EmptyState icon={MapPin} title={t("offerings.areas.empty")} help={t("offerings.areas.emptyHelp")} />
      )}
      {areas.map((area) => (
        <Card key={area.city} title={f.text(area.name)}>
          <p className="-mt-2 text-muted text-sm">
            {f.list(area.districts.map(({ name }) => f.text(name))) || t("offerings.areas.wholeCity")}
          </p>
          <div className="grid grid-cols-2 items-end gap-2 text-sm">
            {districts.some(({ city }) => city === area.city) && (
              <AreaSheet area={area} cities={[]} districts={districts} />
            )}
            <ActionButton look="quiet" action={removeAreaAction} input={{ city: area.city }}>
              {t("common.remove")}
            </ActionButton>
          </div>
        </Card>
      ))}
      <ActionBar>
        <AreaSheet
          cities={cities.filter(({ id }) => !areas.some(({ cityId }) => cityId === id))}
          districts={districts}
        />
      </ActionBar>
    </Screen>
  );
});
