import { familyPage, titled } from "@/app/_server/pages";
import { typedDays } from "@/app/_server/typed-days";
import { DayFilter, UnreadableDays } from "@/app/[locale]/_components/day-filter";
import { Screen } from "@/components/shell/screen";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { careReport, MOST_REPORT_DAYS } from "@/lib/care-export/report";
import { typedJalaliDate } from "@/lib/iran";
import { PrintButton } from "./print-button";
import { ReportSheet } from "./report-sheet";

export const generateMetadata = titled((t) => t("today.report.title"));

export default familyPage(async ({ ctx, code, query, t, f }) => {
  const asked = typedDays(query);
  const report = await careReport(ctx, code, asked.days);
  const shown = (end: "from" | "to") =>
    asked.unreadable.includes(end) ? asked.typed[end] : f.digits(typedJalaliDate(report[end]));
  const period = { ...asked, typed: { from: shown("from"), to: shown("to") } };
  return (
    <Screen width="wide" back={`/family/patients/${code}`} title={t("today.report.title")}>
      <form className="grid grid-cols-2 items-end gap-2 md:grid-cols-4 print:hidden">
        <DayFilter end="from" period={period} />
        <DayFilter end="to" period={period} />
        <Button type="submit" look="outline">
          {t("audit.filter")}
        </Button>
        <PrintButton>{t("today.report.print")}</PrintButton>
      </form>
      <div className="flex flex-col gap-2 empty:hidden print:hidden">
        <UnreadableDays period={period} />
        {report.wasCut && <Notice tone="waiting">{t("today.report.cut", { days: MOST_REPORT_DAYS })}</Notice>}
      </div>
      <ReportSheet report={report} now={ctx.now} />
    </Screen>
  );
});
