"use server";

import { newcomerAction, publicAction } from "@/app/_server/actions";
import { signIn } from "@/app/_server/auth";
import { enrol } from "@/lib/identity/enrol";
import { enrolInput, phoneInput, signInInput } from "@/lib/identity/inputs";
import { sendCode } from "@/lib/identity/otp";

export const sendCodeAction = publicAction.inputSchema(phoneInput).action(async ({ ctx, parsedInput }) => ({
  ...parsedInput,
  ...(await sendCode(ctx, parsedInput)),
}));

export const signInAction = publicAction.inputSchema(signInInput).action(({ parsedInput }) => signIn(parsedInput));

export const enrolAction = newcomerAction
  .inputSchema(enrolInput)
  .action(({ ctx, parsedInput }) => enrol(ctx, parsedInput));
