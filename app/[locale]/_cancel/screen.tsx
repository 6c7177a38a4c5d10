import { CalendarCheck } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { forBooking, refundGoesTo } from "@/lib/following/for-relatives";
import type { FamilyContext, NurseContext, StaffContext } from "@/lib/platform/context";
import { previewCancellation } from "@/lib/refunds/cancel-visits";
import { bookingPath } from "./booking-path";
import { CancelForm } from "./cancel-form";

export async function cancelScreen({ ctx, code }: { ctx: FamilyContext | NurseContext | StaffContext; code: string }) {
  const acting = await forBooking(ctx, code, "manage");
  const [{ t }, visits, goesTo] = await Promise.all([
    getI18n(),
    previewCancellation(acting, code),
    refundGoesTo(acting, code),
  ]);
  const payer = goesTo === "holder" ? t("cancel.holder") : goesTo?.name;
  const { kind } = ctx.actor;
  return (
    <Screen back={bookingPath(kind, code)} title={t("cancel.title")} subtitle={<Ltr>{code}</Ltr>}>
      {visits.length > 0 ? (
        <CancelForm code={code} audience={kind} visits={visits} payer={payer} />
      ) : (
        <EmptyState icon={CalendarCheck} title={t("cancel.empty")} help={t("cancel.emptyHelp")} />
      )}
    </Screen>
  );
}
