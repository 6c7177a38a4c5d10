"use server";

import { renderSVG } from "uqr";
import * as z from "zod";
import {
  challengedAction,
  factorHolderAction,
  newcomerAction,
  publicAction,
  returningAction,
} from "@/app/_server/actions";
import { signIn } from "@/app/_server/auth";
import { enrol } from "@/lib/identity/enrol";
import { answerReturnQuestion, askSupportToRecover } from "@/lib/identity/idle-accounts";
import {
  beginSetupInput,
  confirmSetupInput,
  enrolInput,
  phoneInput,
  returnAnswerInput,
  secondFactorInput,
  signInInput,
} from "@/lib/identity/inputs";
import { sendCode } from "@/lib/identity/otp";
import { passSecondFactor } from "@/lib/identity/second-factor";
import { beginSecondFactor, confirmSecondFactor } from "@/lib/identity/second-factor-setup";
import { startAfresh } from "@/lib/safety/recover-account";

export const sendCodeAction = publicAction.inputSchema(phoneInput).action(async ({ ctx, parsedInput }) => ({
  ...parsedInput,
  ...(await sendCode(ctx, parsedInput)),
}));

export const signInAction = publicAction.inputSchema(signInInput).action(({ parsedInput }) => signIn(parsedInput));

export const enrolAction = newcomerAction
  .inputSchema(enrolInput)
  .action(({ ctx, parsedInput }) => enrol(ctx, parsedInput));

export const answerReturnAction = returningAction
  .inputSchema(returnAnswerInput)
  .action(({ ctx, parsedInput }) => answerReturnQuestion(ctx, parsedInput));

export const askRecoveryAction = returningAction
  .inputSchema(z.object({}))
  .action(({ ctx }) => askSupportToRecover(ctx));

export const startAfreshAction = returningAction.inputSchema(z.object({})).action(({ ctx }) => startAfresh(ctx));

export const passSecondFactorAction = challengedAction
  .inputSchema(secondFactorInput)
  .action(({ ctx, parsedInput }) => passSecondFactor(ctx, parsedInput));

export const beginSecondFactorAction = factorHolderAction
  .inputSchema(beginSetupInput)
  .action(async ({ ctx, parsedInput }) => {
    const offer = await beginSecondFactor(ctx, parsedInput);
    return { ...offer, qrCode: `data:image/svg+xml,${encodeURIComponent(renderSVG(offer.address, { border: 2 }))}` };
  });

export const confirmSecondFactorAction = factorHolderAction
  .inputSchema(confirmSetupInput)
  .action(({ ctx, parsedInput }) => confirmSecondFactor(ctx, parsedInput));
