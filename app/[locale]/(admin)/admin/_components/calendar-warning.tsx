import { getI18n } from "@/app/_server/pages";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { isCalendarRunningOut } from "@/lib/calendar/manage";
import type { StaffContext } from "@/lib/platform/context";

export async function CalendarWarning({ ctx }: { ctx: StaffContext }) {
  const [{ t }, isRunningOut] = await Promise.all([getI18n(), isCalendarRunningOut(ctx)]);
  if (!isRunningOut) return null;
  return (
    <Notice tone="waiting" title={t("settings.holidays.runningOut")}>
      <Link href="/admin/settings?tab=holidays" className="underline underline-offset-4">
        {t("settings.holidays.runningOutHelp")}
      </Link>
    </Notice>
  );
}
