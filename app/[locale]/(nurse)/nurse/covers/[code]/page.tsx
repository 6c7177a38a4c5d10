import { nursePage, titled } from "@/app/_server/pages";
import { offerScreen } from "@/app/[locale]/_changes/offer-screen";

export const generateMetadata = titled((t) => t("changes.offer.title"));

export default nursePage(offerScreen);
