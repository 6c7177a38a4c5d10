"use server";

import { staffAction } from "@/app/_server/actions";
import { moadianInput, obligationInput } from "@/lib/invoices/inputs";
import { recordMoadian, setMoadianObligation } from "@/lib/invoices/invoices";

const finance = staffAction("manage_invoices");

export const recordMoadianAction = finance
  .inputSchema(moadianInput)
  .action(({ ctx, parsedInput }) => recordMoadian(ctx, parsedInput));
export const setObligationAction = finance
  .inputSchema(obligationInput)
  .action(({ ctx, parsedInput }) => setMoadianObligation(ctx, parsedInput));
