import { familyPage, titled } from "@/app/_server/pages";
import { pauseScreen } from "@/app/[locale]/_changes/pause-screen";

export const generateMetadata = titled((t) => t("changes.pause.title"));

export default familyPage(pauseScreen);
