"use server";

import { nurseAction } from "@/app/_server/actions";
import { acceptRequest, rejectRequest } from "@/lib/booking/answer-request";
import { rejectInput } from "@/lib/booking/inputs";
import { byCode } from "@/lib/platform/fields";

export const acceptAction = nurseAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => acceptRequest(ctx, parsedInput));

export const rejectAction = nurseAction
  .inputSchema(rejectInput)
  .action(({ ctx, parsedInput }) => rejectRequest(ctx, parsedInput));
