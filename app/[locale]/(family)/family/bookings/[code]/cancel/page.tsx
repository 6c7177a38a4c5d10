import { familyPage, titled } from "@/app/_server/pages";
import { cancelScreen } from "@/app/[locale]/_cancel/screen";

export const generateMetadata = titled((t) => t("cancel.title"));

export default familyPage(cancelScreen);
