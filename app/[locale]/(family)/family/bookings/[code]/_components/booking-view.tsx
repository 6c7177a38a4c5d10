import { CalendarPlus, History, Repeat } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { CareInstructionsCard } from "@/components/care/care-instructions";
import { useI18n } from "@/components/hooks/use-i18n";
import { WatchStatus } from "@/components/live/watch-status";
import { Columns } from "@/components/shell/screen";
import { ButtonLink, buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { FamilyRequest } from "@/lib/booking/family-requests";
import type { FamilyContext } from "@/lib/platform/context";
import { previewCancellation } from "@/lib/refunds/cancel-visits";
import { type FamilyBooking, progressOfBooking } from "@/lib/visits/family-visits";
import { DocumentsCard } from "./documents-card";
import { FlagConcern } from "./flag-concern";
import { OpenIncidents, PastIncidents } from "./incidents";
import { ReviseInstructions } from "./instruction-fields";
import { NextVisit } from "./next-visit";
import { OtherNurses, requestAgain } from "./other-nurses";
import { Questions } from "./questions";
import { RefundsCard } from "./refunds-card";
import { RequestFacts } from "./request-facts";
import { ReviewCard } from "./review-card";
import { VisitTimeline } from "./visit-timeline";

function Money({ money: { paidIrr, ...parts } }: Pick<FamilyBooking, "money">) {
  const { t, f } = useI18n();
  return (
    <Card>
      <Facts>
        <Fact label={t("family.money.paidIrr")} strong>
          {f.toman(paidIrr)}
        </Fact>
        {(Object.keys(parts) as (keyof typeof parts)[]).map(
          (part) =>
            parts[part] > 0n && (
              <Fact key={part} label={t(`family.money.${part}`)}>
                {f.toman(parts[part])}
              </Fact>
            ),
        )}
      </Facts>
    </Card>
  );
}

type Props = { ctx: FamilyContext; request: FamilyRequest; booking: FamilyBooking };

export async function BookingView({ ctx, request, booking }: Props) {
  const [{ t, locale }, cancellable] = await Promise.all([getI18n(), previewCancellation(ctx, request.code)]);
  const { code, instructions, variantCode } = request;
  const isRunning = booking.status === "confirmed" || booking.status === "in_progress";
  const isLive = isRunning || booking.incidents.some(({ status }) => status !== "closed");
  const hasCancelled = booking.visits.some(({ state }) => state === "cancelled");

  const side = (
    <>
      <Money money={booking.money} />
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
      {instructions && (
        <CareInstructionsCard instructions={instructions}>
          {isRunning && <ReviseInstructions code={code} saved={instructions} />}
        </CareInstructionsCard>
      )}
      {!instructions && isRunning && (
        <Card>
          <Notice tone="waiting">{t("family.booking.addInstructions")}</Notice>
          <ReviseInstructions code={code} saved={request.suggested.values} />
        </Card>
      )}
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
