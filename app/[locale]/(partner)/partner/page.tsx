import { Users } from "lucide-react";
import { partnerPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { listSponsoredNurses, myCenter } from "@/lib/partners/my-center";

export const generateMetadata = titled((t) => t("common.nav.nurses"));

export default partnerPage(async ({ ctx, page, t, f }) => {
  const [center, nurses] = await Promise.all([myCenter(ctx), listSponsoredNurses(ctx, page)]);
  const columns = [t("staff.payouts.nurse"), t("staff.payouts.state"), t("staff.partner.completed")];
  return (
    <Screen
      width="desk"
      title={center.name}
      subtitle={t("staff.partner.permit", { number: f.digits(center.permitNo) })}
    >
      {nurses.items.length === 0 ? (
        <EmptyState icon={Users} title={t("staff.partner.empty")} help={t("staff.partner.emptyHelp")} />
      ) : (
        <Table label={t("common.nav.nurses")} columns={columns}>
          {nurses.items.map(({ code, name, isVerified, totalCompletedBookings }) => (
            <Row key={code}>
              <td>{name}</td>
              <td>
                <Badge tone={isVerified ? "good" : "waiting"}>
                  {t(isVerified ? "staff.partner.verified" : "staff.partner.unverified")}
                </Badge>
              </td>
              <td>{f.number(totalCompletedBookings)}</td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={nurses} path="/partner" />
    </Screen>
  );
});
