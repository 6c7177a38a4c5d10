import { partnerPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Pager } from "@/components/ui/pager";
import { listSponsoredNurses, openCenter } from "@/lib/partners/centers";
import { CenterNurses } from "../../_center/nurses";

export const generateMetadata = titled((t) => t("common.nav.nurses"));

export default partnerPage(async ({ ctx, page, t, f }) => {
  const [center, nurses] = await Promise.all([openCenter(ctx), listSponsoredNurses(ctx, page)]);
  return (
    <Screen
      width="desk"
      title={center.name}
      subtitle={t("partners.permit", { number: f.digits(center.mohEstablishmentPermitNo) })}
    >
      <CenterNurses nurses={nurses.items} />
      <Pager of={nurses} path="/partner" />
    </Screen>
  );
});
