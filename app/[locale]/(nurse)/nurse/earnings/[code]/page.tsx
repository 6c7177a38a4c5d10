import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Card, Rows } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { myPayoutStatement } from "@/lib/payouts/my-statement";
import { DebtRow, PaidVisitRow, PayoutBadge } from "../_components/money-rows";

export const generateMetadata = titled((t) => t("nurse.earnings.statement"));

export default nursePage(async ({ ctx, code, t, f }) => {
  const { visits, deductions, setbacks, ...payout } = await myPayoutStatement(ctx, code);
  return (
    <Screen
      back="/nurse/earnings"
      title={t("nurse.earnings.statement")}
      subtitle={f.date(payout.at)}
      aside={<PayoutBadge {...payout} />}
    >
      {setbacks.length > 0 && (
        <Notice tone={payout.status === "failed" ? "danger" : "neutral"}>
          {setbacks.map(({ status, at, ibanEnding }) => (
            <p key={at.getTime()}>
              {t(`nurse.earnings.setback.${status}`, { day: f.dayAndMonth(at), ending: f.digits(ibanEnding) })}
            </p>
          ))}
          {payout.status === "failed" && (
            <Link href="/nurse/verification" className="underline">
              {t("nurse.earnings.checkIban")}
            </Link>
          )}
        </Notice>
      )}
      <Card>
        <Facts>
          <Fact label={t("nurse.earnings.gross")}>{f.toman(payout.grossIrr)}</Fact>
          {deductions.length > 0 && <Fact label={t("nurse.earnings.deductions")}>{f.toman(payout.clawbackIrr)}</Fact>}
          <Fact strong label={t("nurse.earnings.net")}>
            {f.toman(payout.netIrr)}
          </Fact>
          {payout.bankReference && (
            <Fact label={t("common.bankReference")}>
              <Ltr>{f.digits(payout.bankReference)}</Ltr>
            </Fact>
          )}
        </Facts>
        {payout.netIrr > 0n && (
          <p className="text-muted text-xs">{t("nurse.earnings.toAccount", { ending: f.digits(payout.ibanEnding) })}</p>
        )}
      </Card>
      {deductions.length > 0 && (
        <Card title={t("nurse.earnings.deductions")}>
          <Rows>
            {deductions.map((debt) => (
              <DebtRow key={`${debt.bookingCode} ${debt.createdAt.getTime()}`} debt={debt} />
            ))}
          </Rows>
        </Card>
      )}
      <Card title={t("nurse.earnings.visits")}>
        <Rows>
          {visits.map((visit) => (
            <PaidVisitRow key={visit.code} visit={visit} />
          ))}
        </Rows>
      </Card>
    </Screen>
  );
});
