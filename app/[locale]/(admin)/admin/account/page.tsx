import { staffPage, titled } from "@/app/_server/pages";
import { AccountScreen } from "@/app/[locale]/_account/account-screen";

export const generateMetadata = titled((t) => t("common.nav.account"));

export default staffPage(({ ctx }) => <AccountScreen ctx={ctx} />);
