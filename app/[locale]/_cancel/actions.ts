"use server";

import { userAction } from "@/app/_server/actions";
import { cancelVisits } from "@/lib/refunds/cancel-visits";
import { cancelInput } from "@/lib/refunds/inputs";
import { bookingPath } from "./booking-path";

export const cancelVisitsAction = userAction.inputSchema(cancelInput).action(async ({ ctx, parsedInput }) => {
  await cancelVisits(ctx, parsedInput);
  return { goTo: bookingPath(ctx.actor.kind, parsedInput.code) };
});
