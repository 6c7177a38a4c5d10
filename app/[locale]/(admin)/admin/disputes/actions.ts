"use server";

import { staffAction } from "@/app/_server/actions";
import { resolveDispute } from "@/lib/refunds/disputes";
import { resolutionInput } from "@/lib/refunds/inputs";

export const resolveDisputeAction = staffAction("resolve_disputes")
  .inputSchema(resolutionInput)
  .action(({ ctx, parsedInput }) => resolveDispute(ctx, parsedInput));
