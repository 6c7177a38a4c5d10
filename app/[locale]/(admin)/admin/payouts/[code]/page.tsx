import { staffPage, titled } from "@/app/_server/pages";
import { ActionButton } from "@/components/form/action-button";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Ltr } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import { findBatch, listPayoutsOfBatch, previewDraft } from "@/lib/payouts/batches";
import { BatchBadge, batchName } from "../_components/batch-labels";
import { retryPayoutAction } from "../actions";
import { Draft } from "./_components/draft";
import { PayoutTable } from "./_components/payout-table";

export const generateMetadata = titled((t) => t("staff.payouts.batch"));

const TONES = { processing: "waiting", paid: "good", failed: "danger" } as const;

export default staffPage(async ({ ctx, code, page, t, f }) => {
  const batch = await findBatch(ctx, code);
  const screen = {
    width: "desk",
    back: "/admin/payouts",
    title: batchName(batch, { t, f }),
    aside: <BatchBadge {...batch} />,
  } as const;
  if (batch.status === "draft") {
    return (
      <Screen {...screen}>
        <Draft code={code} preview={await previewDraft(ctx, page)} />
      </Screen>
    );
  }

  const payouts = await listPayoutsOfBatch(ctx, code, page);
  const lines = payouts.items.map(({ code: key, status, bankReference, ...line }) => ({
    ...line,
    key,
    state: (
      <div className="flex items-center gap-3">
        <Badge tone={TONES[status]}>{t(`staff.payouts.payoutStatus.${status}`)}</Badge>
        {bankReference && <Ltr>{f.digits(bankReference)}</Ltr>}
        {status === "failed" && (
          <ActionButton look="outline" action={retryPayoutAction} input={{ code: key }}>
            {t("staff.payouts.retry")}
          </ActionButton>
        )}
      </div>
    ),
  }));
  return (
    <Screen {...screen} subtitle={t("staff.payouts.summary", { amount: f.toman(batch.totalIrr) })}>
      <PayoutTable lines={lines} />
      <Pager of={payouts} path={`/admin/payouts/${code}`} />
    </Screen>
  );
});
