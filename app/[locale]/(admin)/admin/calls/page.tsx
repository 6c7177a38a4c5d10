import { PhoneCall } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { listCalls } from "@/lib/calls/calls";
import { NewCallSheet } from "./_components/call-forms";
import { CallsTable } from "./_components/calls-table";

export const generateMetadata = titled((t) => t("common.nav.calls"));

export default staffPage(async ({ ctx, page, t }) => {
  const calls = await listCalls(ctx, page);
  return (
    <Screen width="desk" title={t("common.nav.calls")} aside={<NewCallSheet />}>
      <CallsTable calls={calls.items} />
      {calls.items.length === 0 && <EmptyState icon={PhoneCall} title={t("calls.empty")} help={t("calls.emptyHelp")} />}
      <Pager of={calls} path="/admin/calls" />
    </Screen>
  );
});
