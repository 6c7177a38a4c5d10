import { nursePage, titled } from "@/app/_server/pages";
import { AccountScreen } from "@/app/[locale]/_account/account-screen";

export const generateMetadata = titled((t) => t("common.nav.account"));

export default nursePage(({ ctx }) => <AccountScreen ctx={ctx} />);
