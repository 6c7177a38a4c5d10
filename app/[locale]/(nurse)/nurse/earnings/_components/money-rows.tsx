import type { ReactNode } from "react";
import { useI18n } from "@/components/i18n";
import { Badge } from "@/components/ui/badge";
import { Ltr, UserText } from "@/components/ui/facts";
import type { Earnings, listMyPayouts, myDebts } from "@/lib/payouts/earnings";

type Payout = Awaited<ReturnType<typeof listMyPayouts>>["items"][number];

const PAYOUT_TONES = { processing: "waiting", paid: "good", failed: "danger" } as const;

function MoneyRow({
  day,
  rials,
  badge,
  children,
}: {
  day: Date;
  rials: bigint;
  badge: ReactNode;
  children: ReactNode;
}) {
  const { f } = useI18n();
  return (
    <li className="flex items-start justify-between gap-3 text-sm">
      <div className="min-w-0">
        <p className="font-semibold">{f.day(day)}</p>
        <div className="text-muted text-xs">{children}</div>
      </div>
      <div className="flex max-w-3/5 shrink-0 flex-col items-end">
        <b>{f.toman(rials)}</b>
        {badge}
      </div>
    </li>
  );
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
    <MoneyRow day={visit.startsAt} rials={visit.owedIrr} badge={badge}>
      {visit.isCompensation ? t("nurse.earnings.compensation") : f.text(visit.service.category)}
    </MoneyRow>
  );
}

export function PayoutRow({ payout }: { payout: Payout }) {
  const { t, f } = useI18n();
  const badge = <Badge tone={PAYOUT_TONES[payout.status]}>{t(`nurse.earnings.status.${payout.status}`)}</Badge>;
  return (
    <MoneyRow day={payout.at} rials={payout.netIrr} badge={badge}>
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
  const { t } = useI18n();
  return (
    <MoneyRow
      day={debt.createdAt}
      rials={debt.leftIrr}
      badge={<Badge tone="waiting">{t(`nurse.earnings.debtKind.${debt.kind}`)}</Badge>}
    >
      <Ltr>{debt.bookingCode}</Ltr>
      {debt.reason && <UserText>{debt.reason}</UserText>}
    </MoneyRow>
  );
}
