import { familyPage, titled } from "@/app/_server/pages";
import { InboxScreen } from "@/app/[locale]/_tickets/screens";

export const generateMetadata = titled((t) => t("common.nav.messages"));

export default familyPage(({ ctx, page }) => <InboxScreen ctx={ctx} page={page} />);
