"use server";

import * as z from "zod";
import { nurseAction } from "@/app/_server/actions";
import { bankAccountInput, documentsInput, identityInput } from "@/lib/verification/inputs";
import {
  recheckMobile,
  sendCodeToMyPhone,
  submitBankAccount,
  submitDocuments,
  submitIdentity,
} from "@/lib/verification/submissions";

export const identityAction = nurseAction
  .inputSchema(identityInput)
  .action(({ ctx, parsedInput }) => submitIdentity(ctx, parsedInput));

export const recheckMobileAction = nurseAction.inputSchema(z.object({})).action(({ ctx }) => recheckMobile(ctx));

export const sendMyCodeAction = nurseAction.inputSchema(z.object({})).action(({ ctx }) => sendCodeToMyPhone(ctx));

export const bankAccountAction = nurseAction
  .inputSchema(bankAccountInput)
  .action(({ ctx, parsedInput }) => submitBankAccount(ctx, parsedInput));

export const documentsAction = nurseAction
  .inputSchema(documentsInput)
  .action(({ ctx, parsedInput }) => submitDocuments(ctx, parsedInput));
