import { Repeat } from "lucide-react";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card, CardHead, LinkCard } from "@/components/ui/card";
import { EVERY_DAY } from "@/lib/booking/patterns";
import type { OngoingSummary } from "@/lib/ongoing/my-ongoing";
import type { Side } from "@/lib/vocabulary/changes";
import { ongoingPath, type Seat } from "./paths";

type Rhythm = Pick<OngoingSummary, "weekdays" | "skipsHolidays" | "periodDays">;

export const weekdaysOf = ({ weekdays, skipsHolidays }: Rhythm, { t, f }: I18n) =>
  f.list([
    ...(weekdays.length === EVERY_DAY.length
      ? [t("ongoing.everyDay")]
      : weekdays.map((weekday) => f.weekdays[weekday])),
    skipsHolidays && t("ongoing.noHolidays"),
  ]);

export const paidBy = ({ periodDays }: Rhythm, { t }: I18n) =>
  t(periodDays === 7 ? "ongoing.paid.days7" : "ongoing.paid.days28");

export function OngoingLink({ care, ...seat }: Seat & { care: OngoingSummary }) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const news = care.lastDay
    ? t("ongoing.endsOn", { day: f.dayAndMonth(care.lastDay) })
    : care.awaitsPriceAnswer && t("ongoing.price.title");
  return (
    <LinkCard href={ongoingPath(seat, care.code)}>
      <div>
        <CardHead title={t("ongoing.title")} aside={news && <Badge tone="waiting">{news}</Badge>} />
        <p className="text-sm">
          {f.list(care.patientName ? [care.patientName, care.nurseName] : [f.place(care.place)])}
        </p>
        <p className="text-muted text-sm">{f.list([weekdaysOf(care, i18n), f.clock(care.startTime)])}</p>
      </div>
    </LinkCard>
  );
}

/** On the page of one of its periods. */
export function PartOfOngoing({ ongoing, side }: { ongoing: Rhythm & { code: string; status: string }; side: Side }) {
  const i18n = useI18n();
  const { t } = i18n;
  return (
    <Card title={t("ongoing.title")} aside={<Badge icon={Repeat}>{paidBy(ongoing, i18n)}</Badge>}>
      <p className="text-sm">{weekdaysOf(ongoing, i18n)}</p>
      {ongoing.status !== "proposed" ? (
        <ButtonLink look="outline" className="text-sm" href={ongoingPath({ side }, ongoing.code)}>
          {t("ongoing.open")}
        </ButtonLink>
      ) : (
        <p className="text-muted text-sm">{t(side === "nurse" ? "ongoing.acceptOnce" : "request.ongoing.help")}</p>
      )}
    </Card>
  );
}
