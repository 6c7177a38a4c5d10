"use server";

import { changeAction } from "@/app/_server/actions";
import { actingOnCall } from "@/lib/calls/for-caller";
import { answerExtraTime, proposeExtraTime } from "@/lib/changes/extra-time";
import {
  answerInput,
  approveCoverInput,
  changeInput,
  extraTimeInput,
  moveInput,
  pauseInput,
} from "@/lib/changes/inputs";
import { answerMove, proposeMove } from "@/lib/changes/moves";
import { pauseCare } from "@/lib/changes/pause";
import { askForCover, withdrawCover } from "@/lib/changes/seek-cover";
import { answerCoverOffer, approveCover, refuseCover } from "@/lib/changes/take-cover";
import { endInput, newPriceInput, priceAnswerInput, skipInput } from "@/lib/ongoing/inputs";
import { answerPrice, proposePrice } from "@/lib/ongoing/new-price";
import { giveNotice } from "@/lib/ongoing/notice";
import { skipDays } from "@/lib/ongoing/skip-days";
import { found } from "@/lib/platform/errors";
import { backTo } from "./paths";

export const proposeMoveAction = changeAction.inputSchema(moveInput).action(async ({ ctx, parsedInput }) => {
  const { call, days, ...input } = parsedInput;
  await proposeMove(await actingOnCall(ctx, call), { ...input, day: found(days) });
});

export const pauseAction = changeAction.inputSchema(pauseInput).action(async ({ ctx, parsedInput }) => {
  await pauseCare(await actingOnCall(ctx, parsedInput.call), parsedInput);
  return { goTo: backTo(parsedInput, `/family/bookings/${parsedInput.code}`) };
});

export const answerMoveAction = changeAction
  .inputSchema(answerInput)
  .action(async ({ ctx, parsedInput }) => answerMove(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const proposeExtraTimeAction = changeAction
  .inputSchema(extraTimeInput)
  .action(async ({ ctx, parsedInput }) => proposeExtraTime(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const answerExtraTimeAction = changeAction
  .inputSchema(answerInput)
  .action(async ({ ctx, parsedInput }) => answerExtraTime(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const askForCoverAction = changeAction
  .inputSchema(changeInput)
  .action(async ({ ctx, parsedInput }) => askForCover(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const withdrawCoverAction = changeAction
  .inputSchema(changeInput)
  .action(async ({ ctx, parsedInput }) => withdrawCover(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const answerOfferAction = changeAction
  .inputSchema(answerInput)
  .action(async ({ ctx, parsedInput }) => answerCoverOffer(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const approveCoverAction = changeAction
  .inputSchema(approveCoverInput)
  .action(async ({ ctx, parsedInput }) => approveCover(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const refuseCoverAction = changeAction
  .inputSchema(changeInput)
  .action(async ({ ctx, parsedInput }) => refuseCover(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const skipDaysAction = changeAction
  .inputSchema(skipInput)
  .action(async ({ ctx, parsedInput }) => skipDays(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const giveNoticeAction = changeAction
  .inputSchema(endInput)
  .action(async ({ ctx, parsedInput }) => giveNotice(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const proposePriceAction = changeAction
  .inputSchema(newPriceInput)
  .action(async ({ ctx, parsedInput }) => proposePrice(await actingOnCall(ctx, parsedInput.call), parsedInput));

export const answerPriceAction = changeAction
  .inputSchema(priceAnswerInput)
  .action(async ({ ctx, parsedInput }) => answerPrice(await actingOnCall(ctx, parsedInput.call), parsedInput));
