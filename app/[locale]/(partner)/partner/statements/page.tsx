import { partnerPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { CenterStatements } from "../../../_center/statements";

export const generateMetadata = titled((t) => t("common.nav.statements"));

export default partnerPage(({ ctx, query, t }) => (
  <Screen width="desk" title={t("common.nav.statements")}>
    <CenterStatements ctx={ctx} query={query} path="/partner/statements" />
  </Screen>
));
