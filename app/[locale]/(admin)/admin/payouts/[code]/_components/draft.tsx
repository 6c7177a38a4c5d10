import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Columns } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import type { DraftPreview } from "@/lib/payouts/batches";
import { approveBatchAction } from "../../actions";
import { PayoutTable } from "./payout-table";

export function Draft({ code, preview }: { code: string; preview: DraftPreview }) {
  const { t, f } = useI18n();
  const { totalIrr, grossIrr, walletIrr, settledIrr } = preview;

  const decision = (
    <Card title={t("payouts.summary", { amount: f.toman(totalIrr) })}>
      <Facts>
        <Fact label={t("payouts.nurses")}>{f.number(preview.payoutCount)}</Fact>
        <Fact label={t("payouts.grossTotal")}>{f.toman(grossIrr)}</Fact>
        <Fact label={t("payouts.clawbackTotal")}>{f.toman(grossIrr - totalIrr)}</Fact>
        <Fact label={t("payouts.heldTotal")}>{f.toman(preview.heldIrr)}</Fact>
        <Fact label={t("payouts.settled")}>{f.toman(settledIrr)}</Fact>
        <Fact label={t("payouts.wallet")}>{walletIrr === null ? t("payouts.walletUnknown") : f.toman(walletIrr)}</Fact>
      </Facts>
      {settledIrr < totalIrr && <Notice tone="danger">{t("payouts.settledShort")}</Notice>}
      {walletIrr !== null && walletIrr < totalIrr && <Notice tone="danger">{t("payouts.walletShort")}</Notice>}
      <Notice tone="waiting">{t("payouts.irreversible")}</Notice>
      <ActionButton action={approveBatchAction} input={{ code, shownTotalIrr: String(totalIrr) }}>
        {t("payouts.approve")}
      </ActionButton>
    </Card>
  );

  const lines = preview.lines.items.map(({ hold, ...line }) => ({
    ...line,
    key: `${line.nurseId} ${hold}`,
    state: (
      <Badge tone={hold ? "waiting" : "good"}>
        {hold ? t(`payouts.hold.${hold}`) : t("payouts.payoutStatus.ready")}
      </Badge>
    ),
  }));

  return (
    <Columns side={decision}>
      <PayoutTable lines={lines} />
      <Pager of={preview.lines} path={`/admin/payouts/${code}`} />
    </Columns>
  );
}
