import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Ltr, UserText } from "@/components/ui/facts";
import { Link, TEXT_LINK } from "@/components/ui/link";
import { ROW_LINK } from "@/components/ui/table";
import type { Earnings, listMyPayouts, myDebts } from "@/lib/payouts/earnings";
import type { PayoutStatement } from "@/lib/payouts/my-statement";

type Payout = Awaited<ReturnType<typeof listMyPayouts>>["items"][number];

const PAYOUT_TONES = { processing: "waiting", paid: "good", failed: "danger" } as const;

function MoneyRow({
  href,
  day,
  rials,
  badge,
  children,
}: {
  href?: string;
  day: Date;
  rials: bigint;
  badge?: ReactNode;
  children: ReactNode;
}) {
  const { f } = useI18n();
  return (
    <li className="relative flex items-start justify-between gap-3 text-sm">
      <div className="min-w-0">
        <p className="font-semibold">
          {href ? (
            <Link href={href} className={`${TEXT_LINK} ${ROW_LINK}`}>
              {f.day(day)}
            </Link>
          ) : (
            f.day(day)
          )}
        </p>
        <div className="text-muted text-xs">{children}</div>
      </div>
      <div className="flex max-w-3/5 shrink-0 flex-col items-end">
        <b>{f.toman(rials)}</b>
        {badge}
      </div>
    </li>
  );
}

type PaidFor = Omit<PayoutStatement["visits"][number], "startsAt">;

/** How a visit's price comes down to her pay. */
function Reckoning({ visit: { priceIrr, shareIrr, owedIrr, isCompensation, service } }: { visit: PaidFor }) {
  const { t, f } = useI18n();
  return (
    <>
      <p>{isCompensation ? t("nurse.earnings.compensation") : f.text(service.category)}</p>
      <p>{t("nurse.earnings.split", { price: f.amount(priceIrr), commission: f.amount(priceIrr - shareIrr) })}</p>
      {owedIrr < shareIrr && <p>{t("nurse.earnings.refunded", { amount: f.toman(shareIrr - owedIrr) })}</p>}
    </>
  );
}

export function PaidVisitRow({ visit }: { visit: PayoutStatement["visits"][number] }) {
  return (
    <MoneyRow href={`/nurse/visits/${visit.code}`} day={visit.startsAt} rials={visit.owedIrr}>
      <Reckoning visit={visit} />
    </MoneyRow>
  );
}

export function PayoutBadge({ status }: Pick<Payout, "status">) {
  return <Badge tone={PAYOUT_TONES[status]}>{useI18n().t(`nurse.earnings.status.${status}`)}</Badge>;
}

export function UnpaidVisitRow({ visit, now }: { visit: Earnings["unpaid"][number]; now: Date }) {
  const { t, f } = useI18n();
  const unheld =
    now < visit.payableAt ? (
      <Badge>{t("nurse.earnings.inWindow", { day: f.dayAndMonth(visit.payableAt) })}</Badge>
    ) : (
      <Badge tone="good">{t("nurse.earnings.payable")}</Badge>
    );
  const badge = visit.hold ? <Badge tone="waiting">{t(`nurse.earnings.hold.${visit.hold}`)}</Badge> : unheld;
  return (
    <MoneyRow href={`/nurse/visits/${visit.code}`} day={visit.startsAt} rials={visit.owedIrr} badge={badge}>
      <Reckoning visit={visit} />
    </MoneyRow>
  );
}

export function PayoutRow({ payout }: { payout: Payout }) {
  const { t, f } = useI18n();
  return (
    <MoneyRow
      href={`/nurse/earnings/${payout.code}`}
      day={payout.at}
      rials={payout.netIrr}
      badge={<PayoutBadge {...payout} />}
    >
      <p>{t("nurse.earnings.toAccount", { ending: f.digits(payout.ibanEnding) })}</p>
      {payout.bankReference && (
        <p>
          {t("common.bankReference")}: <Ltr>{f.digits(payout.bankReference)}</Ltr>
        </p>
      )}
      {payout.clawbackIrr > 0n && <p>{t("nurse.earnings.deducted", { amount: f.toman(payout.clawbackIrr) })}</p>}
    </MoneyRow>
  );
}

export function DebtRow({ debt }: { debt: Awaited<ReturnType<typeof myDebts>>[number] }) {
  const { t, f } = useI18n();
  return (
    <MoneyRow
      day={debt.createdAt}
      rials={debt.partIrr}
      badge={<Badge tone="waiting">{t(`nurse.earnings.debtKind.${debt.kind}`)}</Badge>}
    >
      <Ltr>{debt.bookingCode}</Ltr>
      {debt.partIrr < debt.wholeIrr && <p>{t("nurse.earnings.partOf", { amount: f.toman(debt.wholeIrr) })}</p>}
      {debt.reason && <UserText>{debt.reason}</UserText>}
    </MoneyRow>
  );
}
