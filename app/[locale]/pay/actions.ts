"use server";

import { publicAction } from "@/app/_server/actions";
import { linkPaymentInput } from "@/lib/payments/inputs";
import { payByLink } from "@/lib/payments/pay-by-link";

export const payByLinkAction = publicAction
  .inputSchema(linkPaymentInput)
  .action(({ ctx, parsedInput }) => payByLink(ctx, parsedInput));
