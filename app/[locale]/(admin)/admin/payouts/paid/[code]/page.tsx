import { Banknote } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { unpaidOf } from "@/lib/payouts/mark-paid";
import { RecordLink } from "../../../_components/record-link";
import { MarkPaidForm } from "./mark-paid-form";

export const generateMetadata = titled((t) => t("payouts.markPaid.title"));

export default staffPage(async ({ ctx, code, t }) => {
  const unpaid = await unpaidOf(ctx, code);
  return (
    <Screen width="desk" back="/admin/payouts" title={t("payouts.markPaid.title")} subtitle={unpaid.name}>
      {unpaid.undecidedBookings.length > 0 && (
        <Notice tone="waiting">
          <p>{t("payouts.markPaid.undecided")}</p>
          <p className="flex flex-wrap gap-x-4">
            {unpaid.undecidedBookings.map((booking) => (
              <RecordLink key={booking} code={booking} />
            ))}
          </p>
        </Notice>
      )}
      {unpaid.visits.length + unpaid.payouts.length === 0 ? (
        <EmptyState icon={Banknote} title={t("payouts.markPaid.empty")} help={t("payouts.markPaid.emptyHelp")} />
      ) : (
        <Card className="max-w-2xl">
          <p className="text-muted text-sm">{t("payouts.markPaid.help")}</p>
          <MarkPaidForm code={code} unpaid={unpaid} />
        </Card>
      )}
    </Screen>
  );
});
