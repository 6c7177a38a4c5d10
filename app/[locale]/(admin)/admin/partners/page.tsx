import { Building2 } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { listCenters } from "@/lib/partners/centers";
import { may } from "@/lib/platform/permissions";
import { CenterSheet } from "./_components/center-sheet";

export const generateMetadata = titled((t) => t("common.nav.partners"));

export default staffPage(async ({ ctx, page, t, f }) => {
  const centers = await listCenters(ctx, page);
  const columns = [t("partners.name"), t("common.nav.nurses"), t("partners.rate"), t("payouts.state")];
  return (
    <Screen width="desk" title={t("common.nav.partners")} aside={may(ctx.actor, "manage_partners") && <CenterSheet />}>
      {centers.items.length === 0 ? (
        <EmptyState icon={Building2} title={t("partners.none")} help={t("partners.noneHelp")} />
      ) : (
        <Table label={t("common.nav.partners")} columns={columns}>
          {centers.items.map(({ code, isActive, ...center }) => (
            <Row key={code}>
              <td className="font-bold">
                <Link href={`/admin/partners/${code}`} className={ROW_LINK}>
                  {center.name}
                </Link>
              </td>
              <td>{f.number(center.nurseCount)}</td>
              <td>{f.number((center.commissionRate ?? 0) / 100)}</td>
              <td>
                <Badge tone={isActive ? "good" : "neutral"}>
                  {t(isActive ? "partners.active" : "partners.inactive")}
                </Badge>{" "}
                {center.isMerchantOfRecord && <Badge>{t("partners.merchant")}</Badge>}
              </td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={centers} path="/admin/partners" />
    </Screen>
  );
});
