import { familyPage, titled } from "@/app/_server/pages";
import { threadScreen } from "@/app/[locale]/_tickets/screens";

export const generateMetadata = titled((t) => t("tickets.conversation"));

export default familyPage(({ ctx, code }) => threadScreen({ ctx, code }));
