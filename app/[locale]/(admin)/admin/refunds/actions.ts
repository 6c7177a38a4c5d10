"use server";

import { staffAction } from "@/app/_server/actions";
import { payerAccountInput } from "@/lib/payments/inputs";
import { verifyPayerAccount } from "@/lib/payments/payer-account";
import { recordManualReturn } from "@/lib/payments/return-payment";
import { byCodeOnce } from "@/lib/platform/fields";
import { approveRefund } from "@/lib/refunds/approve-refund";
import { approvalInput, referenceInput, refundAmountsInput, resendInput } from "@/lib/refunds/inputs";
import { changeRefund, proposeRefund } from "@/lib/refunds/propose-refund";
import { recordRefundFound, recordRefundNotMade, recordRefundPaid, resendRefund } from "@/lib/refunds/settle-by-hand";

const proposing = staffAction("propose_refunds").inputSchema(refundAmountsInput);
const finance = staffAction("approve_refunds");

export const proposeRefundAction = proposing.action(async ({ ctx, parsedInput }) => ({
  goTo: `/admin/refunds/${(await proposeRefund(ctx, parsedInput)).code}`,
}));
export const changeRefundAction = proposing.action(({ ctx, parsedInput }) => changeRefund(ctx, parsedInput));

export const approveRefundAction = finance
  .inputSchema(approvalInput)
  .action(({ ctx, parsedInput }) => approveRefund(ctx, parsedInput));
export const resendRefundAction = finance
  .inputSchema(resendInput)
  .action(({ ctx, parsedInput }) => resendRefund(ctx, parsedInput));
export const refundPaidAction = finance
  .inputSchema(referenceInput)
  .action(({ ctx, parsedInput }) => recordRefundPaid(ctx, parsedInput));
export const refundFoundAction = finance
  .inputSchema(referenceInput)
  .action(({ ctx, parsedInput }) => recordRefundFound(ctx, parsedInput));
export const refundNotMadeAction = finance
  .inputSchema(byCodeOnce)
  .action(({ ctx, parsedInput }) => recordRefundNotMade(ctx, parsedInput));
export const manualReturnAction = finance
  .inputSchema(referenceInput)
  .action(({ ctx, parsedInput }) => recordManualReturn(ctx, parsedInput));

export const payerAccountAction = staffAction("approve_refunds")
  .inputSchema(payerAccountInput)
  .action(({ ctx, parsedInput }) => verifyPayerAccount(ctx, parsedInput));
