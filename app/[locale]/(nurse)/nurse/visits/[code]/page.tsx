import { History } from "lucide-react";
import { redirect } from "next/navigation";
import { nursePage, titled } from "@/app/_server/pages";
import { SupportLine } from "@/app/_server/support-line";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
import { ChangeLink } from "@/app/[locale]/_changes/change-link";
import { OpenChanges } from "@/app/[locale]/_changes/open-changes";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts, UserText } from "@/components/ui/facts";
import { Menu, MenuLink } from "@/components/ui/menu";
import { openChanges } from "@/lib/changes/open-changes";
import { localePath } from "@/lib/i18n/locales";
import { nurseVisit } from "@/lib/visits/door-visits";
import { visitFollowedBy } from "@/lib/visits/nurse-visits";
import { VisitCard } from "../../../_door/visit-card";

export const generateMetadata = titled((t) => t("nurse.visit.title"));

export default nursePage(async ({ ctx, code, locale, t, f }) => {
  const followed = await visitFollowedBy(ctx, code);
  if (followed) redirect(localePath(locale, `/nurse/visits/${followed}`));
  const { door, familyNotes, earningsIrr, isCorrectable } = await nurseVisit(ctx, code);
  return (
    <Screen back="/nurse/visits" title={f.text(door.service.category)} subtitle={f.text(door.service.name)}>
      <OpenChanges changes={await openChanges(ctx, { visit: code })} side="nurse" />
      <VisitCard visit={door} now={ctx.now} canCorrect={isCorrectable} plan="open">
        {(door.state === "scheduled" || door.state === "in_progress") && <ChangeLink side="nurse" visit={code} />}
      </VisitCard>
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
