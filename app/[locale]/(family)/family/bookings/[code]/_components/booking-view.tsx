import { CalendarPlus, Flower2, History, Pencil, Repeat } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
import { PauseLink } from "@/app/[locale]/_changes/change-link";
import { PartOfOngoing } from "@/app/[locale]/_changes/ongoing-links";
import { OpenChanges } from "@/app/[locale]/_changes/open-changes";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { PlanSummary } from "@/components/care/plan-items";
import { WatchStatus } from "@/components/live/watch-status";
import { MoneyFacts } from "@/components/money/money-facts";
import { Columns } from "@/components/shell/screen";
import { ButtonLink, buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { FamilyRequest } from "@/lib/booking/family-requests";
import { firstContact } from "@/lib/care-rules/plan";
import { openChanges, progressOfChanges } from "@/lib/changes/open-changes";
import type { FamilyContext } from "@/lib/platform/context";
import { previewCancellation } from "@/lib/refunds/cancel-visits";
import { type FamilyBooking, progressOfBooking } from "@/lib/visits/family-visits";
import { DocumentsCard } from "./documents-card";
import { FlagConcern } from "./flag-concern";
import { OpenIncidents, PastIncidents } from "./incidents";
import { NextVisit } from "./next-visit";
import { OtherNurses, requestAgain } from "./other-nurses";
import { Questions } from "./questions";
import { RefundsCard } from "./refunds-card";
import { RequestFacts } from "./request-facts";
import { ReviewCard } from "./review-card";
import { VisitTimeline } from "./visit-timeline";

type Props = { ctx: FamilyContext; request: FamilyRequest; booking: FamilyBooking };

export async function BookingView({ ctx, request, booking }: Props) {
  const [{ t, locale }, cancellable, changes] = await Promise.all([
    getI18n(),
    previewCancellation(ctx, request.code),
    openChanges(ctx, { booking: request.code }),
  ]);
  const { code, plan, variantCode, ongoing, isExtraTime, hasDied } = request;
  const isCarriedOn = isExtraTime || ongoing?.status === "active";
  const isRunning = booking.status === "confirmed" || booking.status === "in_progress";
  const isLive = isRunning || booking.incidents.some(({ status }) => status !== "closed");
  const hasChanged = booking.visits.some(({ state, revision }) => state === "cancelled" || revision > 0);

  const side = (
    <>
      <Card>
        <MoneyFacts money={booking.money} />
      </Card>
      <PastIncidents incidents={booking.incidents} />
      <RefundsCard ctx={ctx} booking={code} />
      {ongoing && <PartOfOngoing ongoing={ongoing} side="family" />}
      <div className="grid auto-cols-fr grid-flow-col gap-2 text-sm empty:hidden *:px-2">
        {variantCode && !isCarriedOn && (
          <ButtonLink look="outline" href={requestAgain(variantCode, code)}>
            <Repeat />
            {t(isRunning ? "family.booking.extend" : "family.booking.bookAgain")}
          </ButtonLink>
        )}
        {/* It stays after a change: importing it again is what moves visits on a calendar, or takes them off. */}
        <a
          href={`/api/bookings/${request.follows?.booking ?? code}/calendar?locale=${locale}`}
          download
          className={buttonClass({ look: "outline" })}
        >
          <CalendarPlus />
          {t(hasChanged ? "family.booking.updateCalendar" : "family.booking.toCalendar")}
        </a>
      </div>
      <Card title={t("plan.title")}>
        {isRunning && !firstContact(plan) && <Notice tone="waiting">{t("family.booking.addInstructions")}</Notice>}
        <PlanSummary plan={plan} now={ctx.now} />
        <ButtonLink look="outline" className="text-sm" href={`/family/patients/${request.patientCode}?tab=plan`}>
          <Pencil />
          {t("plan.open")}
        </ButtonLink>
      </Card>
      <ButtonLink look="quiet" className="text-sm" href={`/family/patients/${request.patientCode}`}>
        <History />
        {t("care.history")}
      </ButtonLink>
      <RequestFacts request={request} />
      <DocumentsCard ctx={ctx} booking={code} />
    </>
  );

  return (
    <Columns side={side}>
      {isLive && (
        <WatchStatus
          url={`/api/bookings/${code}`}
          status={progressOfBooking(booking, progressOfChanges(changes))}
          seconds={20}
        />
      )}
      {hasDied && (
        <Notice icon={Flower2} title={t("changes.pause.condolences")}>
          {t("changes.pause.condolencesHelp")}
        </Notice>
      )}
      <OpenIncidents incidents={booking.incidents} />
      {!hasDied && <Questions visits={booking.visits} now={ctx.now} />}
      <OpenChanges changes={changes} side="family" />
      {booking.isNurseUnavailable ? (
        <Notice tone="waiting" title={t("family.booking.unavailable")}>
          {t("family.booking.unavailableHelp")}
        </Notice>
      ) : (
        !isExtraTime && <NextVisit visits={booking.visits.filter(({ seeksCover }) => !seeksCover)} now={ctx.now} />
      )}
      {booking.mayLeaveFree && !booking.isNurseUnavailable && <Notice>{t("family.booking.mayLeaveFree")}</Notice>}
      {booking.isCompleted && !hasDied && <ReviewCard ctx={ctx} booking={code} />}
      <BookingContacts ctx={ctx} booking={code} />
      <FlagConcern booking={code} />
      <VisitTimeline visits={booking.visits} now={ctx.now} nextToCancel={cancellable[0]} isQuiet={hasDied}>
        {cancellable.length > 0 && !isExtraTime && <PauseLink booking={code} />}
        {cancellable.length > 0 && <CancelLink audience="family" booking={code} />}
      </VisitTimeline>
      {!hasDied && !isExtraTime && (booking.needsCover || (!variantCode && !isRunning)) && (
        <OtherNurses ctx={ctx} request={request} isCover={booking.needsCover} />
      )}
    </Columns>
  );
}
