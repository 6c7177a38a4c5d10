"use server";

import * as z from "zod";
import { staffAction } from "@/app/_server/actions";
import { approveBatch } from "@/lib/payouts/approve-batch";
import { makeBankFile, recordBankFile, recordBankTransfer, routeBatch } from "@/lib/payouts/bank-file";
import { writeOffClawback } from "@/lib/payouts/clawbacks";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { recordPaidAfterAll } from "@/lib/payouts/failed-attempts";
import { bankFileReferenceInput, bankTransferInput, markPaidInput, paidAfterAllInput } from "@/lib/payouts/inputs";
import { makeVisitGood } from "@/lib/payouts/make-good";
import { markPaid, writeOffStray } from "@/lib/payouts/mark-paid";
import { retryPayout } from "@/lib/payouts/retry-payout";
import { byCode, byCodeOnce, shownRials, withReason } from "@/lib/platform/fields";

const finance = staffAction("manage_payouts");

export const draftBatchAction = finance
  .inputSchema(z.object({}))
  .action(async ({ ctx }) => ({ goTo: `/admin/payouts/${(await draftBatchNow(ctx)).code}` }));

export const approveBatchAction = finance
  .inputSchema(byCode.extend({ shownTotalIrr: shownRials }))
  .action(({ ctx, parsedInput }) => approveBatch(ctx, parsedInput));

export const retryPayoutAction = finance
  .inputSchema(byCodeOnce)
  .action(({ ctx, parsedInput }) => retryPayout(ctx, parsedInput));

export const routeBatchAction = finance
  .inputSchema(byCode.extend({ isSentByBank: z.boolean() }))
  .action(({ ctx, parsedInput }) => routeBatch(ctx, parsedInput));

export const makeBankFileAction = finance
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => makeBankFile(ctx, parsedInput));

export const recordBankFileAction = finance
  .inputSchema(bankFileReferenceInput)
  .action(({ ctx, parsedInput }) => recordBankFile(ctx, parsedInput));

export const recordBankTransferAction = finance
  .inputSchema(bankTransferInput)
  .action(({ ctx, parsedInput }) => recordBankTransfer(ctx, parsedInput));

export const writeOffAction = finance
  .inputSchema(withReason)
  .action(({ ctx, parsedInput }) => writeOffClawback(ctx, parsedInput));

export const makeGoodAction = finance
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => makeVisitGood(ctx, parsedInput));

export const paidAfterAllAction = finance
  .inputSchema(paidAfterAllInput)
  .action(({ ctx, parsedInput }) => recordPaidAfterAll(ctx, parsedInput));

export const markPaidAction = finance.inputSchema(markPaidInput).action(async ({ ctx, parsedInput }) => {
  await markPaid(ctx, parsedInput);
  return { goTo: "/admin/payouts" };
});

export const writeOffStrayAction = finance
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => writeOffStray(ctx, parsedInput));
