import { Wifi } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { ConfirmButton } from "@/components/form/action-button";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { tehranDay, typedJalaliDate } from "@/lib/iran";
import { listOutages, ongoingOutages } from "@/lib/outages/network";
import type { StaffContext } from "@/lib/platform/context";
import { endOutageAction } from "../actions";
import { OutageSheet } from "./outage-sheet";

const COLUMNS = ["cause", "began", "ended", "by"] as const;

export async function Outages({ ctx, page }: { ctx: StaffContext; page: number }) {
  const [{ t, f }, outages, ongoing] = await Promise.all([getI18n(), listOutages(ctx, page), ongoingOutages(ctx)]);
  return (
    <>
      <p className="max-w-2xl text-muted text-sm">{t("settings.outages.help")}</p>
      <div className="flex flex-wrap gap-3">
        {ongoing.some(({ kind }) => kind === "network") && (
          <ConfirmButton
            look="primary"
            action={endOutageAction}
            input={{}}
            label={t("settings.outages.end")}
            warning={t("settings.outages.endWarning")}
          />
        )}
        <OutageSheet today={f.digits(typedJalaliDate(tehranDay(ctx.now)))} />
      </div>
      {outages.items.length === 0 ? (
        <EmptyState icon={Wifi} title={t("settings.outages.empty")} help={t("settings.outages.emptyHelp")} />
      ) : (
        <Table label={t("settings.tabs.outages")} columns={COLUMNS.map((column) => t(`settings.outages.${column}`))}>
          {outages.items.map(({ id, kind, startsAt, endsAt, declaredBy }) => (
            <Row key={id}>
              <td>{t(`settings.outages.kind.${kind}`)}</td>
              <td>{f.dayAndTime(startsAt)}</td>
              <td>{endsAt ? f.dayAndTime(endsAt) : <Badge tone="waiting">{t("settings.outages.ongoing")}</Badge>}</td>
              <td>{declaredBy || "—"}</td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={outages} path="/admin/settings" query={{ tab: "outages" }} />
    </>
  );
}
