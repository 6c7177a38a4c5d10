import { nursePage, titled } from "@/app/_server/pages";
import { ongoingScreen } from "@/app/[locale]/_changes/ongoing-screen";

export const generateMetadata = titled((t) => t("ongoing.title"));

export default nursePage(ongoingScreen);
