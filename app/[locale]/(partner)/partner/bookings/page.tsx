import { partnerPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Pager } from "@/components/ui/pager";
import { listCenterBookings } from "@/lib/partners/centers";
import { CenterBookings } from "../../../_center/bookings";

export const generateMetadata = titled((t) => t("common.nav.bookings"));

export default partnerPage(async ({ ctx, page, t }) => {
  const bookings = await listCenterBookings(ctx, page);
  return (
    <Screen width="desk" title={t("common.nav.bookings")}>
      <CenterBookings bookings={bookings.items} />
      <Pager of={bookings} path="/partner/bookings" />
    </Screen>
  );
});
