"use server";

import { staffAction } from "@/app/_server/actions";
import { handBack } from "@/lib/changes/hand-back";
import { byCode } from "@/lib/platform/fields";
import { decideVisit } from "@/lib/refunds/decide-visit";
import { decisionInput } from "@/lib/visits/inputs";

export const decideVisitAction = staffAction("correct_visits")
  .inputSchema(decisionInput)
  .action(({ ctx, parsedInput }) => decideVisit(ctx, parsedInput));

export const handBackAction = staffAction("correct_visits")
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => handBack(ctx, parsedInput));
