import { partnerPage, titled } from "@/app/_server/pages";
import { NotificationsScreen } from "@/app/[locale]/_account/notifications-screen";

export const generateMetadata = titled((t) => t("common.nav.notifications"));

export default partnerPage(({ ctx, page }) => (
  <NotificationsScreen ctx={ctx} page={page} path="/partner/notifications" />
));
