"use server";

import { nurseAction } from "@/app/_server/actions";
import { acceptRequest, rejectRequest } from "@/lib/booking/answer-request";
import { rejectInput } from "@/lib/booking/inputs";
import { byCode } from "@/lib/platform/fields";
import { checkIn } from "@/lib/visits/check-in";
import { checkOut } from "@/lib/visits/check-out";
import { checkInInput, checkOutInput } from "@/lib/visits/inputs";

export const acceptAction = nurseAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => acceptRequest(ctx, parsedInput));

export const rejectAction = nurseAction
  .inputSchema(rejectInput)
  .action(({ ctx, parsedInput }) => rejectRequest(ctx, parsedInput));

export const checkInAction = nurseAction
  .inputSchema(checkInInput)
  .action(({ ctx, parsedInput }) => checkIn(ctx, parsedInput));

export const checkOutAction = nurseAction
  .inputSchema(checkOutInput)
  .action(({ ctx, parsedInput }) => checkOut(ctx, parsedInput));
