import { staffPage, titled } from "@/app/_server/pages";
import { ConfirmButton } from "@/components/form/action-button";
import { Columns, Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { ROW_BUTTON } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { localMobile } from "@/lib/iran";
import { centerRecord, listCenterBookings, listSponsoredNurses } from "@/lib/partners/centers";
import { may } from "@/lib/platform/permissions";
import { PARTNER_MOVEMENTS } from "@/lib/vocabulary/money";
import { CenterBookings } from "../../../../_center/bookings";
import { CenterNurses } from "../../../../_center/nurses";
import { CenterStatements } from "../../../../_center/statements";
import { viewTabs } from "../../_components/view-tabs";
import { MovementSheet } from "../../ledger/_components/movement-sheet";
import { CenterSheet } from "../_components/center-sheet";
import { SponsorSheet } from "../_components/sponsor-sheet";
import { endSponsorshipAction } from "../actions";

export const generateMetadata = titled((t) => t("common.nav.partners"));

export default staffPage(async ({ ctx, code, query, page, t, f }) => {
  const center = await centerRecord(ctx, code);
  const { manager } = center;
  const path = `/admin/partners/${code}`;
  const canManage = may(ctx.actor, "manage_partners");
  const tabs = viewTabs(["nurses", "bookings", "statements"], query, (view) => t(`common.nav.${view}`));
  const nurses = tabs.current === "nurses" ? await listSponsoredNurses(ctx, page, code) : null;
  const bookings = tabs.current === "bookings" ? await listCenterBookings(ctx, page, code) : null;
  const list = nurses ?? bookings;

  const endSponsorship = (nurse: string) =>
    canManage && (
      <ConfirmButton
        {...ROW_BUTTON}
        action={endSponsorshipAction}
        input={{ code: nurse }}
        label={t("partners.endSponsorship")}
        warning={t("partners.endWarning")}
      />
    );
  const side = (
    <Card>
      <Facts>
        <Fact label={t("partners.permitNo")}>
          <Ltr>{f.digits(center.mohEstablishmentPermitNo)}</Ltr>
        </Fact>
        <Fact label={t("partners.rate")}>{f.number((center.commissionRate ?? 0) / 100)}</Fact>
        <Fact label={t("partners.manager")}>
          {manager.firstName} {manager.lastName}
        </Fact>
        <Fact label={t("partners.managerPhone")}>
          <Ltr>{f.digits(localMobile(manager.phone))}</Ltr>
        </Fact>
        {center.ibanEnding && (
          <Fact label={t("partners.iban")}>
            <Ltr>…{f.digits(center.ibanEnding)}</Ltr>
          </Fact>
        )}
      </Facts>
      {center.isMerchantOfRecord && <Notice>{t("partners.merchant")}</Notice>}
      {center.isSiteLicensee && <Notice>{t("partners.licensee")}</Notice>}
      {canManage && <CenterSheet center={center} />}
      {canManage && <SponsorSheet code={code} />}
      {may(ctx.actor, "reconcile") && <MovementSheet kinds={PARTNER_MOVEMENTS} center={code} />}
    </Card>
  );

  return (
    <Screen
      width="desk"
      back="/admin/partners"
      title={center.name}
      subtitle={<Ltr>{code}</Ltr>}
      aside={!center.isActive && <Badge>{t("partners.inactive")}</Badge>}
      toolbar={<Tabs path={path} {...tabs} />}
    >
      <Columns side={side}>
        {nurses && <CenterNurses nurses={nurses.items} actionFor={endSponsorship} />}
        {bookings && <CenterBookings bookings={bookings.items} />}
        {list ? (
          <Pager of={list} path={path} query={{ tab: tabs.current }} />
        ) : (
          <CenterStatements ctx={ctx} code={code} query={query} path={path} />
        )}
      </Columns>
    </Screen>
  );
});
