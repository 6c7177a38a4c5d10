"use server";

import { userAction } from "@/app/_server/actions";
import { messageInput, newTicketInput, readUpToInput } from "@/lib/support/inputs";
import { markThreadRead, sendMessage } from "@/lib/support/messages";
import { askForHelp } from "@/lib/support/my-tickets";

export const sendMessageAction = userAction
  .inputSchema(messageInput)
  .action(({ ctx, parsedInput }) => sendMessage(ctx, parsedInput));

export const markThreadReadAction = userAction
  .inputSchema(readUpToInput)
  .action(({ ctx, parsedInput }) => markThreadRead(ctx, parsedInput));

export const askForHelpAction = userAction.inputSchema(newTicketInput).action(async ({ ctx, parsedInput }) => {
  const { code } = await askForHelp(ctx, parsedInput);
  return { goTo: `/${ctx.actor.kind}/messages/${code}` };
});
