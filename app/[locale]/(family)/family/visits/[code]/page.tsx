import { familyPage, titled } from "@/app/_server/pages";
import { visitScreen } from "@/app/[locale]/_changes/visit-screen";

export const generateMetadata = titled((t) => t("changes.title"));

export default familyPage(visitScreen);
