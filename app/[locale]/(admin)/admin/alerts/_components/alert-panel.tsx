import { ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { FailedSms } from "@/lib/notifications/failed-sms";
import type { AlertDetail } from "@/lib/support/alert-queue";
import { closerOf, LOST_PAY } from "@/lib/support/alert-types";
import { FailedSmsCard } from "../../_components/failed-sms";
import { OwnerSelect } from "../../_components/owner-select";
import { RecordLink } from "../../_components/record-link";
import { makeGoodAction } from "../../payouts/actions";
import { assignAlertAction } from "../actions";
import { NoteForm } from "./note-form";
import { Trail } from "./trail";

function ComingVisits({ visits }: { visits: NonNullable<AlertDetail["evidence"]["visits"]> }) {
  const { t, f } = useI18n();
  if (visits.length === 0) return <Notice>{t("alerts.evidence.noVisits")}</Notice>;
  return (
    <Notice tone="waiting" title={t("alerts.evidence.visits")}>
      {visits.map(({ booking, startsAt }) => (
        <p key={startsAt}>
          <RecordLink code={booking} /> {f.dayAndTime(new Date(startsAt))}
        </p>
      ))}
    </Notice>
  );
}

const EXPLAINED = [
  "presence_denied",
  "family_silent",
  "short_visit",
  "sms_template_refused",
  "account_recovery",
  "phone_change_stopped",
  "erasure_delayed",
  "sms_failed",
  "server_was_down",
  "scheduler_silent",
  "lost_visit",
  "lost_payment",
  "lost_refund",
  "pay_refunded",
  "gateway_failing",
  "payment_unconfirmed",
  "gateway_token_refused",
  "refund_wallet_short",
] as const;
const isExplained = (type: string): type is (typeof EXPLAINED)[number] => EXPLAINED.some((each) => each === type);

export function AlertPanel({ alert, failedSms }: { alert: AlertDetail; failedSms: FailedSms[] }) {
  const { t, f } = useI18n();
  const { evidence } = alert;
  const closer = closerOf(alert.type);
  const isLostPay = LOST_PAY.includes(alert.type);
  const shown = <Value,>(value: Value | undefined, format: (value: Value) => string) =>
    value !== undefined && format(value);
  const facts = {
    nurseName: evidence.nurseName,
    credential: shown(evidence.credential, f.text),
    gateway: shown(evidence.gateway, f.text),
    downMinutes: shown(evidence.downMinutes, f.duration),
    rating: shown(evidence.rating, f.number),
    problemCount: shown(evidence.problemCount, f.number),
    visitNumber: shown(evidence.visitNumber, f.number),
    distanceMeters: shown(evidence.distanceMeters, f.number),
    bookedMinutes: shown(evidence.bookedMinutes, f.duration),
    stayedMinutes: shown(evidence.stayedMinutes, f.duration),
    amountIrr: shown(evidence.amountIrr, (rials) => f.toman(BigInt(rials))),
    template: evidence.template,
    reference: shown(evidence.reference, f.digits),
  };

  return (
    <>
      <Card title={t(`alerts.type.${alert.type}`)}>
        <p className="flex flex-wrap gap-x-4 gap-y-1 text-sm empty:hidden">
          {alert.subjects.map((code) => (
            <RecordLink key={code} code={code} />
          ))}
        </p>
        <Facts>
          <Fact label={t("ledger.time")}>{f.dayAndTime(alert.createdAt)}</Fact>
          {(Object.keys(facts) as (keyof typeof facts)[]).map(
            (key) =>
              facts[key] && (
                <Fact key={key} label={t(`alerts.evidence.${key}`)}>
                  {facts[key]}
                </Fact>
              ),
          )}
        </Facts>
        {evidence.visits && !alert.resolvedAt && <ComingVisits visits={evidence.visits} />}
        {alert.type === "location_mismatch" && evidence.distanceMeters === undefined && (
          <Notice>{t("alerts.noLocation")}</Notice>
        )}
        {isExplained(alert.type) && <Notice>{t(`alerts.help.${alert.type}`)}</Notice>}
        {alert.type === "books_mismatch" && (
          <ButtonLink look="outline" href="/admin/ledger?tab=check">
            {t("ledger.tabs.check")}
          </ButtonLink>
        )}
        {alert.type === "settlement_overdue" && (
          <ButtonLink look="outline" href="/admin/reconciliation">
            {t("reconcile.upload")}
          </ButtonLink>
        )}
        {alert.type === "stray_transfer" && (
          <ButtonLink look="primary" href="/admin/payouts">
            {t("payouts.strays.title")}
          </ButtonLink>
        )}
        {evidence.visit && isLostPay && !alert.resolvedAt && (
          <ConfirmButton
            look="primary"
            action={makeGoodAction}
            input={{ code: evidence.visit }}
            label={t("payouts.makeGood")}
            warning={t("payouts.makeGoodWarning")}
          />
        )}
        {evidence.visit && !isLostPay && (
          <ButtonLink look={closer ? "primary" : "outline"} href={`/admin/visits/${evidence.visit}`}>
            {t("alerts.openVisit")}
          </ButtonLink>
        )}
        {!alert.resolvedAt && (
          <>
            {alert.holdsPay && <Notice tone="waiting">{t("alerts.holdsPay")}</Notice>}
            {closer && <Notice tone="waiting">{t(`errors.closed_by_${closer}`)}</Notice>}
            <OwnerSelect
              code={alert.code}
              owner={alert.owner}
              colleagues={alert.colleagues}
              action={assignAlertAction}
            />
            <NoteForm code={alert.code} canClose={!closer} />
          </>
        )}
      </Card>
      <FailedSmsCard messages={failedSms} namesPeople />
      <Trail trail={alert.trail} />
    </>
  );
}
