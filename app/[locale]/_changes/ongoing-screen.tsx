import { getI18n } from "@/app/_server/pages";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Menu, MenuLink } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { StatusBadge } from "@/components/visit/status-badge";
import { myOngoingCare, type OngoingCare } from "@/lib/ongoing/my-ongoing";
import { bookingPath } from "../_cancel/booking-path";
import { answerPriceAction, giveNoticeAction } from "./actions";
import { PauseLink } from "./change-link";
import { paidBy, weekdaysOf } from "./ongoing-links";
import { PriceSheet, SkipSheet } from "./ongoing-sheets";
import { backTo } from "./paths";
import type { ChangeView } from "./visit-screen";

type Props = { care: OngoingCare; call?: string };

function NewPrice({ care: { newPrice, code, side, visitIrr }, call }: Props) {
  const { t, f } = useI18n();
  if (!newPrice) return null;
  const { answerBy } = newPrice;
  const answer = { code, call, shownPriceIrr: String(newPrice.priceIrr) };
  return (
    <Card title={t("ongoing.price.proposed", { day: f.day(newPrice.from) })} className="border-primary">
      <Facts>
        <Fact label={t("ongoing.price.now")}>{f.toman(visitIrr)}</Fact>
        <Fact label={t("ongoing.price.after")} strong>
          {f.toman(newPrice.visitIrr)}
        </Fact>
      </Facts>
      <p className="text-muted text-sm">
        {answerBy ? t("ongoing.price.waiting", { deadline: f.dayAndTime(answerBy) }) : t("ongoing.price.agreed")}
      </p>
      {answerBy && side === "family" && (
        <div className="grid grid-cols-2 items-end gap-2 text-sm">
          <ActionButton action={answerPriceAction} input={{ ...answer, accepts: true }}>
            {t("changes.accept")}
          </ActionButton>
          <ActionButton look="outline" action={answerPriceAction} input={{ ...answer, accepts: false }}>
            {t("changes.decline")}
          </ActionButton>
        </div>
      )}
      {answerBy && side === "nurse" && (
        <ActionButton
          look="outline"
          className="text-sm"
          action={answerPriceAction}
          input={{ ...answer, accepts: false }}
        >
          {t("changes.takeBack")}
        </ActionButton>
      )}
    </Card>
  );
}

function Periods({ care: { periods, side }, call }: Props) {
  const { t, f } = useI18n();
  return (
    <Menu>
      {periods.map(({ code, status, startsAt, visitCount: count, amountIrr, payBy }) => (
        <MenuLink key={code} href={bookingPath(call ? "staff" : side, code)} aside={<StatusBadge status={status} />}>
          {t("common.visitsFrom", { count, day: f.dayAndMonth(startsAt) })}
          <span className="block font-normal text-muted text-xs">
            {f.list([
              f.toman(amountIrr),
              status === "accepted_awaiting_payment" && payBy && t("ongoing.payBy", { deadline: f.dayAndTime(payBy) }),
            ])}
          </span>
        </MenuLink>
      ))}
    </Menu>
  );
}

function EndButton({ care: { notice, code }, call }: Props) {
  const { t, f } = useI18n();
  if (!notice) return null;
  const { lastDay, visitCount: count, refundIrr } = notice;
  const cancels = count > 0 ? t("ongoing.end.cancels", { count, amount: f.toman(refundIrr) }) : "";
  return (
    <ConfirmButton
      look="quiet"
      className="text-sm"
      label={t("ongoing.end.title")}
      warning={`${t("ongoing.end.warning", { day: f.day(lastDay) })} ${cancels}`}
      action={giveNoticeAction}
      input={{ code, call, shownRefundIrr: String(refundIrr) }}
    />
  );
}

export async function ongoingScreen({ ctx, code, call, note }: ChangeView) {
  const [i18n, care] = await Promise.all([getI18n(), myOngoingCare(ctx, code)]);
  const { t, f } = i18n;
  const { side, ending, lastDay, gaps, isRunning, skippedDays, paidBooking, repriceFrom } = care;
  const props = { care, call };
  const isFamily = side === "family";
  return (
    <Screen
      back={backTo({ call }, isFamily ? "/family/bookings" : "/nurse/requests")}
      title={t("ongoing.title")}
      subtitle={f.list([care.patientName ?? f.place(care.place), f.text(care.service.name)])}
    >
      {note}
      {care.status === "ended" && ending ? (
        <Notice>{t(`ongoing.ended.${ending}`)}</Notice>
      ) : (
        lastDay && <Notice tone="waiting">{t("ongoing.endsOn", { day: f.day(lastDay) })}</Notice>
      )}
      <NewPrice {...props} />
      {gaps.length > 0 && (
        <Notice tone="waiting" title={t("ongoing.gaps")}>
          {gaps.map(({ day, why }) => (
            <p key={day}>{`${f.day(day)}: ${t(`ongoing.gap.${why}`)}`}</p>
          ))}
          <p>{t(`ongoing.gapsHelp.${side}`)}</p>
        </Notice>
      )}
      <Card>
        <Facts>
          {isFamily && <Fact label={t("ongoing.nurse")}>{care.nurseName}</Fact>}
          <Fact label={t("ongoing.days")}>{weekdaysOf(care, i18n)}</Fact>
          <Fact label={t("ongoing.hours")}>
            {t("ongoing.from", { time: f.clock(care.startTime), length: f.duration(care.minutes) })}
          </Fact>
          {skippedDays.length > 0 && (
            <Fact label={t("ongoing.skip.skipped")}>{f.list(skippedDays.map(f.dayAndMonth))}</Fact>
          )}
          <Fact label={t("ongoing.payment")}>{paidBy(care, i18n)}</Fact>
          <Fact label={t(`ongoing.perVisit.${side}`)} strong>
            {f.toman(care.visitIrr)}
          </Fact>
        </Facts>
      </Card>
      <h2 className="px-1 font-bold">{t("ongoing.periods")}</h2>
      <Periods {...props} />
      {isFamily && care.skippable.length > 0 && <SkipSheet key={skippedDays.join()} {...props} />}
      {!isFamily && repriceFrom && <PriceSheet from={repriceFrom} {...props} />}
      {isFamily && isRunning && paidBooking && <PauseLink booking={paidBooking} call={call} />}
      <EndButton {...props} />
    </Screen>
  );
}
