import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { DownloadLink } from "@/components/ui/download-link";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { openTransfersOfBatch } from "@/lib/payouts/batches";
import type { Batch } from "../../_components/batch-labels";
import { makeBankFileAction, routeBatchAction } from "../../actions";
import { PaidSheet } from "./paid-sheet";

type Props = { batch: Batch; open: Awaited<ReturnType<typeof openTransfersOfBatch>> };

/** What has no outcome yet, and the way round a provider that is cut off. */
export function OpenTransfers({ batch: { code, isSentByBank }, open }: Props) {
  const { t, f } = useI18n();
  const has = (status: string) => open.some((some) => some.status === status);
  const figures = ({ count, totalIrr }: Props["open"][number]) =>
    t("payouts.bank.some", { count, amount: f.toman(totalIrr) });
  const withProvider = (["queued", "sending", "accepted"] as const).flatMap((status) =>
    open.flatMap((some) =>
      some.status === status
        ? [
            <Fact key={status} label={t(`payouts.transferStatus.${status}`)}>
              {figures(some)}
            </Fact>,
          ]
        : [],
    ),
  );

  const controls = isSentByBank ? (
    <>
      {has("sending") && <Notice tone="waiting">{t("payouts.bank.unknown")}</Notice>}
      {has("queued") && (
        <ActionButton action={makeBankFileAction} input={{ code }}>
          {t("payouts.bank.make")}
        </ActionButton>
      )}
      <ActionButton look="quiet" action={routeBatchAction} input={{ code, isSentByBank: false }}>
        {t("payouts.bank.resume")}
      </ActionButton>
    </>
  ) : (
    <ConfirmButton
      action={routeBatchAction}
      input={{ code, isSentByBank: true }}
      label={t("payouts.bank.stop")}
      warning={t("payouts.bank.stopWarning")}
    />
  );

  return (
    <div className="grid items-start gap-3 empty:hidden lg:grid-cols-2">
      {withProvider.length > 0 && (
        <Card title={t("payouts.bank.title")}>
          <Facts>{withProvider}</Facts>
          {(has("queued") || has("sending")) && controls}
        </Card>
      )}
      {open.map(
        (file) =>
          file.fileNo && (
            <Card
              key={file.fileNo}
              title={t("payouts.bank.file", { number: file.fileNo })}
              aside={<span className="text-sm">{figures(file)}</span>}
            >
              <Notice tone="waiting">{t("payouts.bank.once")}</Notice>
              <DownloadLink href={`/api/payouts/${code}/bank-file?no=${file.fileNo}`}>
                {t("payouts.bank.download")}
              </DownloadLink>
              <PaidSheet of="file" code={code} fileNo={file.fileNo} amount={f.toman(file.totalIrr)} />
            </Card>
          ),
      )}
    </div>
  );
}
