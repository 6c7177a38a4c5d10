import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Ltr } from "@/components/ui/facts";
import { ROW_BUTTON } from "@/components/ui/table";
import type { listPayoutsOfBatch } from "@/lib/payouts/batches";
import { once } from "../../../_components/once";
import { recordBankTransferAction, retryPayoutAction } from "../../actions";
import { PaidSheet } from "./paid-sheet";

const TONES = { processing: "waiting", paid: "good", failed: "danger" } as const;

type Payout = Awaited<ReturnType<typeof listPayoutsOfBatch>>["items"][number];

export function PayoutState({
  payout: { code, status, bankReference, transfer, byHand, isCorrectable, netIrr, nurseName },
}: {
  payout: Payout;
}) {
  const { t, f } = useI18n();
  const stage = (["queued", "sending", "exported"] as const).find((each) => each === transfer?.status);
  return (
    <div className="flex items-center gap-3">
      <Badge tone={TONES[status]}>
        {t(stage ? `payouts.transferStatus.${stage}` : `payouts.payoutStatus.${status}`)}
      </Badge>
      {bankReference && <Ltr>{f.digits(bankReference)}</Ltr>}
      {status === "failed" && (
        <ActionButton look="outline" action={retryPayoutAction} input={once(code)}>
          {t("payouts.retry")}
        </ActionButton>
      )}
      {isCorrectable && <PaidSheet of="failed_payout" code={code} amount={f.toman(netIrr)} />}
      {transfer && byHand?.canBePaid && <PaidSheet of="transfer" code={transfer.code} amount={f.toman(netIrr)} />}
      {transfer && byHand?.canBeFailed && (
        <ConfirmButton
          {...ROW_BUTTON}
          action={recordBankTransferAction}
          input={{ code: transfer.code }}
          label={t("payouts.bank.refused")}
          warning={t("payouts.bank.refusedWarning", { amount: f.toman(netIrr), nurse: nurseName })}
        />
      )}
    </div>
  );
}
