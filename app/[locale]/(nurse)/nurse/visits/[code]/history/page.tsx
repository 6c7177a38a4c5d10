import { nursePage, titled } from "@/app/_server/pages";
import { EntriesByDay } from "@/components/care/entries";
import { Screen } from "@/components/shell/screen";
import { Pager } from "@/components/ui/pager";
import { historyForNurse } from "@/lib/visits/nurse-record";

export const generateMetadata = titled((t) => t("care.history"));

export default nursePage(async ({ ctx, code, page, t }) => {
  const { patient, patientName, notes } = await historyForNurse(ctx, code, page);
  return (
    <Screen back={`/nurse/visits/${code}`} title={t("care.history")} subtitle={patientName}>
      <EntriesByDay entries={notes.items} photosOf={patient} />
      <Pager of={notes} path={`/nurse/visits/${code}/history`} />
    </Screen>
  );
});
