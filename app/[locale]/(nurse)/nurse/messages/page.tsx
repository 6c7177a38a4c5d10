import { nursePage, titled } from "@/app/_server/pages";
import { InboxScreen } from "@/app/[locale]/_tickets/screens";

export const generateMetadata = titled((t) => t("common.nav.messages"));

export default nursePage(({ ctx, page }) => <InboxScreen ctx={ctx} page={page} />);
