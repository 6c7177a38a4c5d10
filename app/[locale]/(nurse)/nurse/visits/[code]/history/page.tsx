import { nursePage, titled } from "@/app/_server/pages";
import { CareHistory } from "@/components/care/care-notes";
import { Screen } from "@/components/shell/screen";
import { historyForNurse } from "@/lib/visits/care-notes";

export const generateMetadata = titled((t) => t("care.history"));

export default nursePage(async ({ ctx, code, page, t }) => {
  const { patientName, notes } = await historyForNurse(ctx, code, page);
  return (
    <Screen back={`/nurse/visits/${code}`} title={t("care.history")} subtitle={patientName}>
      <CareHistory notes={notes} path={`/nurse/visits/${code}/history`} />
    </Screen>
  );
});
