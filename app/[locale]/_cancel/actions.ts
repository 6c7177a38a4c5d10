"use server";

import { userAction } from "@/app/_server/actions";
import { cancelAsAnyone } from "@/lib/following/for-relatives";
import { cancelInput } from "@/lib/refunds/inputs";
import { bookingPath } from "./booking-path";

export const cancelVisitsAction = userAction.inputSchema(cancelInput).action(async ({ ctx, parsedInput }) => {
  await cancelAsAnyone(ctx, parsedInput);
  return { goTo: bookingPath(ctx.actor.kind, parsedInput.code) };
});
