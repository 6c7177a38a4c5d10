import { CalendarPlus, History, Pencil, Repeat } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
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
  const [{ t, locale }, cancellable] = await Promise.all([getI18n(), previewCancellation(ctx, request.code)]);
  const { code, plan, variantCode } = request;
  const isRunning = booking.status === "confirmed" || booking.status === "in_progress";
  const isLive = isRunning || booking.incidents.some(({ status }) => status !== "closed");
  const hasCancelled = booking.visits.some(({ state }) => state === "cancelled");

  const side = (
    <>
      <Card>
        <MoneyFacts money={booking.money} />
      </Card>
      <PastIncidents incidents={booking.incidents} />
      <RefundsCard ctx={ctx} booking={code} />
      <div className="grid auto-cols-fr grid-flow-col gap-2 text-sm empty:hidden *:px-2">
        {variantCode && (
          <ButtonLink look="outline" href={requestAgain(variantCode, code)}>
            <Repeat />
            {t(isRunning ? "family.booking.extend" : "family.booking.bookAgain")}
          </ButtonLink>
        )}
        {/* It stays after a cancellation: importing it again is what takes the visits off a calendar. */}
        <a
          href={`/api/bookings/${code}/calendar?locale=${locale}`}
          download
          className={buttonClass({ look: "outline" })}
        >
          <CalendarPlus />
          {t(hasCancelled ? "family.booking.updateCalendar" : "family.booking.toCalendar")}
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
      {isLive && <WatchStatus url={`/api/bookings/${code}`} status={progressOfBooking(booking)} seconds={20} />}
      <OpenIncidents incidents={booking.incidents} />
      <Questions visits={booking.visits} now={ctx.now} />
      {booking.isNurseUnavailable ? (
        <Notice tone="waiting" title={t("family.booking.unavailable")}>
          {t("family.booking.unavailableHelp")}
        </Notice>
      ) : (
        <NextVisit visits={booking.visits} now={ctx.now} />
      )}
      {booking.mayLeaveFree && !booking.isNurseUnavailable && <Notice>{t("family.booking.mayLeaveFree")}</Notice>}
      {booking.isCompleted && <ReviewCard ctx={ctx} booking={code} />}
      <BookingContacts ctx={ctx} booking={code} />
      <FlagConcern booking={code} />
      <VisitTimeline visits={booking.visits} now={ctx.now} nextToCancel={cancellable[0]}>
        {cancellable.length > 0 && <CancelLink audience="family" booking={code} />}
      </VisitTimeline>
      {(booking.needsCover || (!variantCode && !isRunning)) && (
        <OtherNurses ctx={ctx} request={request} isCover={booking.needsCover} />
      )}
    </Columns>
  );
}
