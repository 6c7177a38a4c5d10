"use server";

import { staffAction } from "@/app/_server/actions";
import { decideVisit } from "@/lib/refunds/decide-visit";
import { decisionInput } from "@/lib/visits/inputs";

export const decideVisitAction = staffAction("correct_visits")
  .inputSchema(decisionInput)
  .action(({ ctx, parsedInput }) => decideVisit(ctx, parsedInput));
