import { getI18n } from "@/app/_server/pages";
import { ConfirmButton } from "@/components/form/action-button";
import { Card, Rows } from "@/components/ui/card";
import { Row, Table } from "@/components/ui/table";
import { familyTiers } from "@/lib/booking/cancellation-tiers";
import { listComingHolidays } from "@/lib/calendar/manage";
import { localized } from "@/lib/i18n/locales";
import type { StaffContext } from "@/lib/platform/context";
import { may } from "@/lib/platform/permissions";
import { SETTING_KEYS, SETTINGS } from "@/lib/settings/definitions";
import { permissionFor, readSettings } from "@/lib/settings/settings";
import { removeHolidayAction } from "../actions";
import { HolidayEditor } from "./holiday-editor";
import { SettingRow } from "./setting-row";
import { TiersForm } from "./tiers-form";

type Props = { ctx: StaffContext };

export async function Values({ ctx }: Props) {
  const [{ t }, settings] = await Promise.all([getI18n(), readSettings(ctx)]);
  const rows = (isMoney: boolean) => (
    <Rows>
      {SETTING_KEYS.filter((key) => SETTINGS[key].isMoney === isMoney).map((key) => (
        <SettingRow key={key} name={key} value={settings[key]} canChange={may(ctx.actor, permissionFor(key))} />
      ))}
    </Rows>
  );
  return (
    <div className="grid items-start gap-3 xl:grid-cols-2">
      <Card title={t("settings.operations")}>{rows(false)}</Card>
      <Card
        title={t("settings.money")}
        aside={<span className="text-muted text-xs">{t("settings.superAdminOnly")}</span>}
      >
        {rows(true)}
      </Card>
    </div>
  );
}

export async function Cancellation({ ctx }: Props) {
  const [{ t }, tiers] = await Promise.all([getI18n(), familyTiers(ctx)]);
  return (
    <Card title={t("settings.tiers.title")} className="max-w-2xl">
      <p className="text-muted text-sm">{t("settings.tiers.help")}</p>
      <TiersForm {...tiers} canChange={may(ctx.actor, "manage_money_settings")} />
    </Card>
  );
}

const HOLIDAY_COLUMNS = ["day", "name", "kind", "banks", "actions"] as const;

export async function Holidays({ ctx }: Props) {
  const [{ t, f }, holidays] = await Promise.all([getI18n(), listComingHolidays(ctx)]);
  return (
    <>
      <div>
        <HolidayEditor />
      </div>
      <Table
        label={t("settings.tabs.holidays")}
        columns={HOLIDAY_COLUMNS.map((column) => t(`settings.holidays.${column}`))}
      >
        {holidays.map((holiday) => (
          <Row key={holiday.id}>
            <td>{f.date(holiday.holidayDate)}</td>
            <td>{f.text(localized(holiday))}</td>
            <td>{t(`settings.holidays.type.${holiday.type}`)}</td>
            <td>{t(holiday.isBankClosed ? "settings.holidays.closed" : "settings.holidays.open")}</td>
            <td className="flex py-0.5!">
              <HolidayEditor holiday={holiday} />
              <ConfirmButton
                look="quiet"
                className="md:min-h-9"
                action={removeHolidayAction}
                input={{ day: holiday.holidayDate }}
                label={t("common.remove")}
                warning={t("settings.holidays.removeWarning", { name: f.text(localized(holiday)) })}
              />
            </td>
          </Row>
        ))}
      </Table>
    </>
  );
}
