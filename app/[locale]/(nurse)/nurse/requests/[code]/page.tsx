import { Hourglass, Lock } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { ActionButton } from "@/components/form/action-button";
import { WatchStatus } from "@/components/live/watch-status";
import { ActionBar, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr, UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { VisitTimes } from "@/components/visit/visit-times";
import { nurseRequest } from "@/lib/booking/nurse-requests";
import { listVisitsOfBooking } from "@/lib/visits/nurse-visits";
import { RequestBadge } from "../../_components/request-link";
import { VisitLink } from "../../_components/visit-link";
import { acceptAction } from "../../actions";
import { Reject } from "./_components/reject";

export const generateMetadata = titled((t) => t("nurse.request.title"));

export default nursePage(async ({ ctx, code, t, f }) => {
  const { now } = ctx;
  const [request, booked] = await Promise.all([nurseRequest(ctx, code), listVisitsOfBooking(ctx, code)]);
  const { status, service, patient, paymentDeadlineAt } = request;
  const awaitsAnswer = status === "pending_nurse_response";
  const awaitsPayment = status === "accepted_awaiting_payment";

  return (
    <Screen
      back="/nurse/requests"
      title={t("nurse.request.title")}
      subtitle={<Ltr>{code}</Ltr>}
      aside={<RequestBadge request={request} now={now} />}
    >
      {(awaitsAnswer || awaitsPayment) && <WatchStatus url={`/api/requests/${code}`} status={status} />}
      {awaitsPayment && paymentDeadlineAt && (
        <Notice tone="waiting" icon={Hourglass}>
          {t("nurse.request.awaitingPayment", { deadline: f.time(paymentDeadlineAt) })}
        </Notice>
      )}

      <Card title={f.list([f.text(service.category), f.text(service.name)])}>
        <Facts>
          <Fact label={t("nurse.request.patient")}>
            {f.list([t(`common.gender.${patient.gender}`), f.age(patient.ageMonths)])}
          </Fact>
          <Fact label={t("nurse.request.place")}>{f.place(request.place)}</Fact>
          <Fact label={t("nurse.request.familyPays")}>{f.toman(request.grossIrr)}</Fact>
          <Fact label={t("nurse.request.commission")}>{f.toman(request.grossIrr - request.earningsIrr)}</Fact>
          <Fact label={t("nurse.request.earnings")} strong>
            {f.toman(request.earningsIrr)}
          </Fact>
        </Facts>
      </Card>
      {request.notes && (
        <Card title={t("nurse.request.notes")}>
          <UserText className="text-sm">{request.notes}</UserText>
        </Card>
      )}

      {booked.length > 0 && <BookingContacts ctx={ctx} booking={code} />}
      {booked.map((visit) => (
        <VisitLink key={visit.code} visit={visit} now={now} />
      ))}
      {booked.some(({ state }) => state === "scheduled") && <CancelLink audience="nurse" booking={code} />}
      {booked.length === 0 && (
        <Card title={t("common.visits", { count: request.visitCount })}>
          <VisitTimes visits={request.visits} />
        </Card>
      )}
      {(awaitsAnswer || awaitsPayment) && <Notice icon={Lock}>{t("nurse.request.privacy")}</Notice>}

      {awaitsAnswer && (
        <ActionBar>
          <p className="text-muted text-xs">
            {t("nurse.request.answerBy", { deadline: f.dayAndTime(request.responseDeadlineAt) })}
          </p>
          <div className="grid grid-cols-[2fr_1fr] items-end gap-2">
            <ActionButton action={acceptAction} input={{ code }}>
              {t("nurse.request.accept")}
            </ActionButton>
            <Reject code={code} />
          </div>
        </ActionBar>
      )}
    </Screen>
  );
});
