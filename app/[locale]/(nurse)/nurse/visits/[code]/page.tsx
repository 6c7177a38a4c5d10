import { History } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { SupportLine } from "@/app/_server/support-line";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts, UserText } from "@/components/ui/facts";
import { Menu, MenuLink } from "@/components/ui/menu";
import { nurseVisit } from "@/lib/visits/door-visits";
import { VisitCard } from "../../../_door/visit-card";

export const generateMetadata = titled((t) => t("nurse.visit.title"));

export default nursePage(async ({ ctx, code, t, f }) => {
  const { door, familyNotes, earningsIrr, isCorrectable } = await nurseVisit(ctx, code);
  return (
    <Screen back="/nurse/visits" title={f.text(door.service.category)} subtitle={f.text(door.service.name)}>
      <VisitCard visit={door} now={ctx.now} canCorrect={isCorrectable} plan="open" />
      {familyNotes && (
        <Card title={t("nurse.request.notes")}>
          <UserText className="text-sm">{familyNotes}</UserText>
        </Card>
      )}
      {door.care && (
        <Menu>
          <MenuLink href={`/nurse/visits/${code}/history`} icon={<History className="text-primary" />}>
            {t("care.history")}
          </MenuLink>
        </Menu>
      )}
      <BookingContacts ctx={ctx} booking={door.bookingCode} />
      <SupportLine />
      <Card>
        <Facts>
          <Fact label={t("nurse.request.earnings")} strong>
            {f.toman(earningsIrr)}
          </Fact>
        </Facts>
      </Card>
      {door.state === "scheduled" && <CancelLink audience="nurse" booking={door.bookingCode} />}
    </Screen>
  );
});
