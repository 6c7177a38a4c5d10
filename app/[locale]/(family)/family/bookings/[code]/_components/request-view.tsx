import { Hourglass } from "lucide-react";
import { ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/i18n";
import { Countdown } from "@/components/live/countdown";
import { WatchStatus } from "@/components/live/watch-status";
import { Toman } from "@/components/price";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import { withQuery } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { VisitTimes } from "@/components/visit-times";
import type { FamilyRequest } from "@/lib/booking/family-requests";
import type { PaymentConcern } from "@/lib/payments/family-payment";
import { CancellationTerms } from "../../../_components/cancellation-terms";
import { withdrawAction } from "../../../actions";
import { CheckoutForm } from "./checkout-form";
import { RequestFacts } from "./request-facts";

type Props = { request: FamilyRequest; concern: PaymentConcern | null; now: Date };

/** Where the request stands, what happens next, and by when. */
function Standing({ request, concern, now }: Props) {
  const { t, f } = useI18n();
  const { status, paymentDeadlineAt, responseDeadlineAt } = request;
  const nurse = request.nurse.name;
  if (status === "converted" || (status === "accepted_awaiting_payment" && concern === "confirming")) return null;

  if (status === "pending_nurse_response") {
    return (
      <Notice tone="waiting" icon={Hourglass} title={t("family.booking.waiting", { nurse })}>
        {t("family.booking.waitingHelp", { deadline: f.dayAndTime(responseDeadlineAt) })}
        <Countdown until={responseDeadlineAt} now={now} />
      </Notice>
    );
  }
  if (status === "accepted_awaiting_payment") {
    return paymentDeadlineAt && now < paymentDeadlineAt ? (
      <Notice tone="good" title={t("family.booking.accepted", { nurse })}>
        {t("family.booking.acceptedHelp", { deadline: f.time(paymentDeadlineAt) })}
        <Countdown until={paymentDeadlineAt} now={now} />
      </Notice>
    ) : (
      <Notice tone="waiting" icon={Hourglass} title={t("family.booking.inGrace")}>
        {t("family.booking.inGraceHelp")}
      </Notice>
    );
  }

  const gender = request.requiredGender === "any" ? null : request.requiredGender;
  return (
    <>
      <Notice title={t(`family.booking.ended.${status}`, { nurse })}>
        {request.rejectionReason && <UserText className="text-ink">{request.rejectionReason}</UserText>}
        {!concern && t("family.booking.endedHelp")}
      </Notice>
      <ButtonLink
        href={withQuery("/search", { city: request.citySlug, category: request.service.categorySlug, gender })}
      >
        {t("family.booking.findAnother")}
      </ButtonLink>
      <ButtonLink look="outline" href={`/nurses/${request.nurse.code}`}>
        {t("family.booking.askAgain")}
      </ButtonLink>
    </>
  );
}

export function RequestView({ request, concern, now }: Props) {
  const { t } = useI18n();
  const { code, status, paymentDeadlineAt } = request;
  const isOpen = status === "pending_nurse_response" || status === "accepted_awaiting_payment";
  const isPayable = isOpen && concern !== "confirming" && paymentDeadlineAt !== null && now < paymentDeadlineAt;

  const details = (
    <>
      <Card
        title={t("family.request.totalFor", { count: request.visitCount })}
        aside={<Toman rials={request.grossIrr} />}
      >
        <VisitTimes visits={request.visits} />
      </Card>
      <RequestFacts request={request} />
      {isOpen && <CancellationTerms tiers={request.tiers} />}
      {isOpen && (
        <ConfirmButton
          look="quiet"
          label={t("family.booking.withdraw")}
          warning={t("family.booking.withdrawHelp")}
          action={withdrawAction}
          input={{ code }}
        />
      )}
    </>
  );

  return (
    <>
      {isOpen && <WatchStatus url={`/api/requests/${code}`} status={status} />}
      <Standing request={request} concern={concern} now={now} />
      {isPayable ? (
        <CheckoutForm code={code} totalIrr={request.grossIrr} saved={request.instructions ?? request.usualContact}>
          {details}
        </CheckoutForm>
      ) : (
        details
      )}
    </>
  );
}
