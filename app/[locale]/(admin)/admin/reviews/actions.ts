"use server";

import { staffAction } from "@/app/_server/actions";
import { byCode, withReason } from "@/lib/platform/fields";
import { publishReview, takeDownReview } from "@/lib/reviews/moderation";

const moderation = staffAction("moderate_reviews");

export const publishAction = moderation
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => publishReview(ctx, parsedInput));

export const takeDownAction = moderation
  .inputSchema(withReason)
  .action(({ ctx, parsedInput }) => takeDownReview(ctx, parsedInput));
