import { staffPage, titled } from "@/app/_server/pages";
import { WatchStatus } from "@/components/live/watch-status";
import { Screen } from "@/components/shell/screen";
import { Pager } from "@/components/ui/pager";
import {
  findBatch,
  listPayoutsOfBatch,
  openTransfersOfBatch,
  previewDraft,
  progressOfBatch,
} from "@/lib/payouts/batches";
import { BatchBadge, batchName } from "../_components/batch-labels";
import { Draft } from "./_components/draft";
import { OpenTransfers } from "./_components/open-transfers";
import { PayoutState } from "./_components/payout-state";
import { PayoutTable } from "./_components/payout-table";

export const generateMetadata = titled((t) => t("payouts.batch"));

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

  // Read first, so that a change made while the rest is read shows as a new one.
  const progress = await progressOfBatch(ctx, code);
  const open = await openTransfersOfBatch(ctx, code);
  const payouts = await listPayoutsOfBatch(ctx, code, page);
  const lines = payouts.items.map((payout) => ({
    ...payout,
    key: payout.code,
    state: <PayoutState payout={payout} />,
  }));
  return (
    <Screen {...screen} subtitle={t("payouts.summary", { amount: f.toman(batch.totalIrr) })}>
      {batch.status === "approved" && <WatchStatus url={`/api/payouts/${code}`} status={progress} />}
      <OpenTransfers batch={batch} open={open} />
      <PayoutTable lines={lines} />
      <Pager of={payouts} path={`/admin/payouts/${code}`} />
    </Screen>
  );
});
