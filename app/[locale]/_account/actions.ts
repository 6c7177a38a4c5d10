"use server";

import { redirect } from "next/navigation";
import * as z from "zod";
import { publicAction, userAction } from "@/app/_server/actions";
import { signOut } from "@/app/_server/auth";
import { LOCALES, localePath } from "@/lib/i18n/locales";
import { phoneChangeInput, phoneChangeStartInput } from "@/lib/identity/inputs";
import { signOutDevice, signOutEverywhere } from "@/lib/identity/sessions";
import { markRead } from "@/lib/notifications/inbox";
import { byCode } from "@/lib/platform/fields";
import { changePhone, sendCodesForChange, stopPhoneChange } from "@/lib/verification/change-phone";

const inLocale = z.object({ locale: z.enum(LOCALES) });

async function leave({ locale }: z.output<typeof inLocale>) {
  await signOut();
  redirect(localePath(locale, "/login"));
}

// Public, so that a session which has already ended can still drop its cookie.
export const signOutAction = publicAction.inputSchema(inLocale).action(({ parsedInput }) => leave(parsedInput));

export const signOutEverywhereAction = userAction.inputSchema(inLocale).action(async ({ ctx, parsedInput }) => {
  await signOutEverywhere(ctx);
  await leave(parsedInput);
});

export const signOutDeviceAction = userAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => signOutDevice(ctx, parsedInput));

export const markReadAction = userAction
  .inputSchema(z.object({ upToId: z.int() }))
  .action(({ ctx, parsedInput }) => markRead(ctx, parsedInput));

export const changePhoneAction = userAction
  .inputSchema(phoneChangeInput)
  .action(({ ctx, parsedInput }) => changePhone(ctx, parsedInput));

export const sendChangeCodesAction = userAction
  .inputSchema(phoneChangeStartInput)
  .action(({ ctx, parsedInput }) => sendCodesForChange(ctx, parsedInput).then(() => parsedInput));

export const stopPhoneChangeAction = userAction.inputSchema(z.object({})).action(({ ctx }) => stopPhoneChange(ctx));
