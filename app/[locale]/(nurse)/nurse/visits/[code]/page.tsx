import { nursePage, titled } from "@/app/_server/pages";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { CareInstructionsCard } from "@/components/care-instructions";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts, UserText } from "@/components/ui/facts";
import { nurseVisit } from "@/lib/visits/nurse-visits";
import { VisitCard } from "../../_components/visit-card";

export const generateMetadata = titled((t) => t("nurse.visit.title"));

export default nursePage(async ({ ctx, code, t, f }) => {
  const visit = await nurseVisit(ctx, code);
  return (
    <Screen back="/nurse/visits" title={f.text(visit.service.category)} subtitle={f.text(visit.service.name)}>
      <VisitCard visit={visit} now={ctx.now} />
      {visit.care?.instructions && <CareInstructionsCard instructions={visit.care.instructions} />}
      {visit.care?.notes && (
        <Card title={t("nurse.request.notes")}>
          <UserText className="text-sm">{visit.care.notes}</UserText>
        </Card>
      )}
      <BookingContacts ctx={ctx} booking={visit.bookingCode} />
      <Card>
        <Facts>
          <Fact label={t("nurse.request.earnings")} strong>
            {f.toman(visit.earningsIrr)}
          </Fact>
        </Facts>
      </Card>
    </Screen>
  );
});
