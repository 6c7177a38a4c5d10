import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { MAX_DAYS_AHEAD } from "@/lib/booking/schedule";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { shiftDay, tehranDay } from "@/lib/iran";
import { availabilityOf } from "@/lib/offerings/availability";
import { myComingVisits } from "@/lib/visits/nurse-visits";
import { Exceptions, WeekForm } from "./_components/availability-forms";

export const generateMetadata = titled((t) => t("offerings.availability.title"));

export default nursePage(async ({ ctx, t }) => {
  const firstDay = tehranDay(ctx.now);
  const lastDay = shiftDay(firstDay, MAX_DAYS_AHEAD);
  const [{ week, daysOff, daysOn }, holidays, visits] = await Promise.all([
    availabilityOf(ctx, ctx.actor.nurseId),
    holidaysBetween(ctx, firstDay, lastDay),
    myComingVisits(ctx),
  ]);
  const calendar = { firstDay, lastDay, holidays };
  return (
    <Screen back="/nurse/account" title={t("offerings.availability.title")}>
      <Notice>{t("offerings.availability.lead")}</Notice>
      <Card title={t("offerings.availability.week")}>
        <WeekForm week={week} />
      </Card>
      <Exceptions isAvailable={false} days={daysOff} calendar={calendar} visits={visits} />
      <Exceptions isAvailable days={daysOn} calendar={calendar} />
    </Screen>
  );
});
