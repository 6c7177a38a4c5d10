import { nursePage, titled } from "@/app/_server/pages";
import { ThreadScreen } from "@/app/[locale]/_tickets/screens";

export const generateMetadata = titled((t) => t("tickets.conversation"));

export default nursePage(({ ctx, code }) => <ThreadScreen ctx={ctx} code={code} />);
