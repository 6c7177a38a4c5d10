import { Moon } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { ConfirmButton } from "@/components/form/action-button";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { ROW_BUTTON, Row, Table } from "@/components/ui/table";
import { rota } from "@/lib/incidents/rota";
import { tehranDay, weekdayOf } from "@/lib/iran";
import { readSettings } from "@/lib/settings/settings";
import { removeShiftAction } from "../incidents/actions";
import { ShiftSheet } from "./shift-sheet";

export const generateMetadata = titled((t) => t("common.nav.on-call"));

const COLUMNS = ["person", "turn", "days", "hours", "actions"] as const;

export default staffPage(async ({ ctx, t, f }) => {
  const { shifts, colleagues, isEmpty, gaps } = await rota(ctx);
  const minutes = (await readSettings(ctx)).escalation_minutes;
  const inWeek = (instant: Date) => `${f.weekdays[weekdayOf(tehranDay(instant))]} ${f.time(instant)}`;
  return (
    <Screen width="desk" title={t("common.nav.on-call")} aside={<ShiftSheet colleagues={colleagues} />}>
      <p className="max-w-2xl text-muted text-sm">{t("incidents.rota.help", { minutes })}</p>
      {isEmpty ? (
        <EmptyState icon={Moon} title={t("incidents.rota.empty")} help={t("incidents.rota.emptyHelp")} />
      ) : (
        <Table label={t("common.nav.on-call")} columns={COLUMNS.map((column) => t(`incidents.rota.${column}`))}>
          {shifts.map(({ code, name, turn, weekdays, startTime, endTime, isNow }) => (
            <Row key={code}>
              <td>
                {name} {isNow && <Badge tone="good">{t("incidents.rota.now")}</Badge>}
              </td>
              <td>{t("incidents.rota.turns", { turn: String(turn) })}</td>
              <td>
                {weekdays.length === 7 ? t("incidents.rota.everyDay") : f.list(weekdays.map((day) => f.weekdays[day]))}
              </td>
              <td>
                {t(startTime === endTime ? "incidents.rota.allDay" : "incidents.rota.span", {
                  from: f.clock(startTime),
                  to: f.clock(endTime),
                })}
              </td>
              <td className="py-0.5!">
                <ConfirmButton
                  {...ROW_BUTTON}
                  label={t("common.remove")}
                  warning={t("incidents.rota.removeWarning", { name })}
                  action={removeShiftAction}
                  input={{ code }}
                />
              </td>
            </Row>
          ))}
        </Table>
      )}
      {!isEmpty && gaps.length > 0 && (
        <Notice tone="waiting" title={t("incidents.rota.gaps")}>
          {gaps.map(({ startsAt, endsAt }) => (
            <p key={startsAt.getTime()}>{t("incidents.rota.span", { from: inWeek(startsAt), to: inWeek(endsAt) })}</p>
          ))}
        </Notice>
      )}
    </Screen>
  );
});
