"use server";

import * as z from "zod";
import { staffAction } from "@/app/_server/actions";
import { approveBatch } from "@/lib/payouts/approve-batch";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { retryPayout } from "@/lib/payouts/retry-payout";
import { byCode, shownRials } from "@/lib/platform/fields";

export const draftBatchAction = staffAction("manage_payouts")
  .inputSchema(z.object({}))
  .action(async ({ ctx }) => ({ goTo: `/admin/payouts/${(await draftBatchNow(ctx)).code}` }));

export const approveBatchAction = staffAction("manage_payouts")
  .inputSchema(byCode.extend({ shownTotalIrr: shownRials }))
  .action(({ ctx, parsedInput }) => approveBatch(ctx, parsedInput));

export const retryPayoutAction = staffAction("manage_payouts")
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => retryPayout(ctx, parsedInput));
