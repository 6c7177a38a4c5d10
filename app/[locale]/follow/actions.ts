"use server";

import { cookies } from "next/headers";
import { publicAction } from "@/app/_server/actions";
import { openWithPin } from "@/lib/relatives/accept";
import { pinInput } from "@/lib/relatives/inputs";
import { deviceCookie } from "./device-cookie";

export const openWithPinAction = publicAction.inputSchema(pinInput).action(async ({ ctx, parsedInput }) => {
  const value = await openWithPin(ctx, parsedInput);
  (await cookies()).set({ ...deviceCookie(parsedInput.code), value });
});
