import { Hourglass, Lock, Users, Zap } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
import { PartOfOngoing } from "@/app/[locale]/_changes/ongoing-links";
import { OpenChanges } from "@/app/[locale]/_changes/open-changes";
import { WorkFacts } from "@/app/[locale]/_changes/work-facts";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { WatchStatus } from "@/components/live/watch-status";
import { ActionBar, Screen } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { VisitTimes } from "@/components/visit/visit-times";
import { nurseRequest } from "@/lib/booking/nurse-requests";
import { openChanges } from "@/lib/changes/open-changes";
import type { NurseContext } from "@/lib/platform/context";
import { isAppError } from "@/lib/platform/errors";
import { myReviewOfFamily } from "@/lib/reviews/of-families";
import { listVisitsOfBooking, type NurseVisitSummary } from "@/lib/visits/nurse-visits";
import { RequestBadge } from "../../_components/request-link";
import { VisitLink } from "../../_components/visit-link";
import { Answer } from "./_components/answer";
import { FamilyReview } from "./_components/family-review";

export const generateMetadata = titled((t) => t("nurse.request.title"));

function BookedVisits({ ctx, code, visits }: { ctx: NurseContext; code: string; visits: NurseVisitSummary[] }) {
  return (
    <>
      {visits.length > 0 && <BookingContacts ctx={ctx} booking={code} />}
      {visits.map((visit) => (
        <VisitLink key={visit.code} visit={visit} now={ctx.now} />
      ))}
      {visits.some(({ state }) => state === "scheduled") && <CancelLink audience="nurse" booking={code} />}
    </>
  );
}

export default nursePage(async ({ ctx, code, t, f }) => {
  const { now } = ctx;
  const [booked, changes, reviewing] = await Promise.all([
    listVisitsOfBooking(ctx, code),
    openChanges(ctx, { booking: code }),
    myReviewOfFamily(ctx, code),
  ]);
  const review = reviewing && <FamilyReview booking={code} {...reviewing} />;
  const request = await nurseRequest(ctx, code).catch((error) => {
    if (booked.length === 0 || !isAppError(error, "not_found")) throw error;
  });
  // A nurse who covers a visit sees that visit, and nothing of the request behind it.
  if (!request)
    return (
      <Screen back="/nurse/visits" title={t("nurse.visit.title")} subtitle={<Ltr>{code}</Ltr>}>
        <OpenChanges changes={changes} side="nurse" />
        {review}
        <BookedVisits ctx={ctx} code={code} visits={booked} />
      </Screen>
    );

  const { status, paymentDeadlineAt, follows, ongoing } = request;
  const awaitsAnswer = status === "pending_nurse_response";
  const awaitsPayment = status === "accepted_awaiting_payment";
  const covered = status === "converted" && !follows ? request.visitCount - booked.length : 0;
  return (
    <Screen
      back="/nurse/requests"
      title={t(follows ? "changes.extra.title" : "nurse.request.title")}
      subtitle={<Ltr>{code}</Ltr>}
      aside={<RequestBadge request={request} now={now} />}
    >
      {(awaitsAnswer || awaitsPayment) && <WatchStatus url={`/api/requests/${code}`} status={status} />}
      {awaitsPayment && paymentDeadlineAt && (
        <Notice tone="waiting" icon={Hourglass}>
          {t("nurse.request.awaitingPayment", { deadline: f.timeFrom(now, paymentDeadlineAt) })}
        </Notice>
      )}
      <OpenChanges changes={changes} side="nurse" />
      {review}
      {request.isOutrun && <Notice>{t("errors.another_nurse_was_first")}</Notice>}
      {request.isOneOfSeveral && <Notice icon={Users}>{t("nurse.request.oneOfSeveral")}</Notice>}
      {(awaitsAnswer || awaitsPayment) && request.travelMinutes && (
        <Notice icon={Zap}>{t("nurse.request.shortNotice")}</Notice>
      )}
      {ongoing && <PartOfOngoing ongoing={ongoing} side="nurse" />}
      <WorkFacts work={request} />
      {follows && (
        <ButtonLink look="outline" className="text-sm" href={`/nurse/visits/${follows.visit}`}>
          {t("changes.extra.ofVisit")}
        </ButtonLink>
      )}
      {covered > 0 && <Notice>{t("changes.cover.others", { count: covered })}</Notice>}
      <BookedVisits ctx={ctx} code={code} visits={booked} />
      {booked.length + covered === 0 && (
        <Card title={t("common.visits", { count: request.visitCount })}>
          <VisitTimes visits={request.visits} />
        </Card>
      )}
      {(awaitsAnswer || awaitsPayment) && !follows && ongoing?.status !== "active" && (
        <Notice icon={Lock}>{t("nurse.request.privacy")}</Notice>
      )}

      {awaitsAnswer && (
        <ActionBar>
          <p className="text-muted text-xs">
            {t("nurse.request.answerBy", { deadline: f.dayAndTime(request.responseDeadlineAt) })}
          </p>
          <Answer
            code={code}
            travelMinutes={request.travelMinutes}
            isLongStretch={request.longStretchMinutes !== null}
          />
        </ActionBar>
      )}
    </Screen>
  );
});
