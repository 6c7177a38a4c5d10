import { staffPage, titled } from "@/app/_server/pages";
import { WatchStatus } from "@/components/live/watch-status";
import { RefundBadge } from "@/components/money/refund-badge";
import { Columns, Screen } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr, UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { may } from "@/lib/platform/permissions";
import { progressOf, refundDetail } from "@/lib/refunds/refund-queue";
import { RecordLink } from "../../_components/record-link";
import { PayerAccount } from "../_components/payer-account";
import { NextStep } from "./_components/next-step";

export const generateMetadata = titled((t) => t("finance.refund"));

export default staffPage(async ({ ctx, code, t, f }) => {
  const refund = await refundDetail(ctx, code);
  const { status, payment, clawbackIrr, excessIrr } = refund;
  const isSending = (status === "approved" || status === "processing") && !refund.waitingFor;

  const side = (
    <Card>
      <Facts>
        <Fact label={t("finance.feeLeg")}>{f.toman(refund.feeLegIrr)}</Fact>
        <Fact label={t("finance.nurseLeg")}>{f.toman(refund.nurseLegIrr)}</Fact>
        <Fact label={t("finance.total")} strong>
          {f.toman(refund.amountIrr)}
        </Fact>
        {refund.feeIrr > 0n && <Fact label={t("finance.fee")}>{f.toman(refund.feeIrr)}</Fact>}
        {excessIrr > 0n && <Fact label={t("finance.excess")}>{f.toman(excessIrr)}</Fact>}
      </Facts>
      {clawbackIrr > 0n && <Notice tone="waiting">{t("finance.clawback", { amount: f.toman(clawbackIrr) })}</Notice>}
      {refund.mayBePaid && <Notice tone="danger">{t("finance.mayBePaid")}</Notice>}
      {refund.payer && refund.waitingFor && refund.waitingFor !== "confirmation" && (
        <PayerAccount payer={refund.payer} />
      )}
      <NextStep refund={refund} isFinance={may(ctx.actor, "approve_refunds")} />
      {status !== "requested" && (
        <ButtonLink look="quiet" className="text-sm" href="/admin/refunds">
          {t("finance.backToQueue")}
        </ButtonLink>
      )}
    </Card>
  );

  return (
    <Screen
      width="desk"
      back="/admin/refunds"
      title={t(`refunds.reason.${refund.reason}`)}
      subtitle={<Ltr>{code}</Ltr>}
      aside={<RefundBadge status={status} />}
    >
      {isSending && <WatchStatus url={`/api/refunds/${code}`} status={progressOf(refund)} />}
      <Columns side={side}>
        <Card>
          <Facts>
            <Fact label={t("finance.columns.family")}>{refund.familyName}</Fact>
            <Fact label={t("tickets.booking")}>
              <RecordLink code={refund.bookingCode} />
            </Fact>
            <Fact label={t("tickets.queue.ticket")}>
              <RecordLink code={refund.ticketCode} />
            </Fact>
            <Fact label={t("finance.columns.channel")}>
              {f.list([t(`finance.channel.${refund.channel}`), f.text(payment.gateway)])}
            </Fact>
            <Fact label={t("finance.paymentReference")}>
              <Ltr>{payment.reference}</Ltr>
            </Fact>
            <Fact label={t("finance.standing")}>{f.toman(payment.standingIrr)}</Fact>
            {refund.reference && (
              <Fact label={t("refunds.reference")}>
                <Ltr>{refund.reference}</Ltr>
              </Fact>
            )}
            {refund.expectedOn && <Fact label={t("finance.expected")}>{f.date(refund.expectedOn)}</Fact>}
          </Facts>
          {[refund.notes, refund.explanation].map(
            (words) =>
              words && (
                <UserText key={words} className="rounded-control bg-page p-3 text-sm">
                  {words}
                </UserText>
              ),
          )}
        </Card>
        <Card title={t("common.visits", { count: refund.lines.length })}>
          <Facts>
            {refund.lines.map(({ visit, number, startsAt, amountIrr }) => (
              <Fact key={visit} label={f.list([t("story.visit", { number }), f.day(startsAt)])}>
                {f.toman(amountIrr)}
              </Fact>
            ))}
          </Facts>
        </Card>
      </Columns>
    </Screen>
  );
});
