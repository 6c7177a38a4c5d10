"use server";

import { staffAction } from "@/app/_server/actions";
import { assignAlert } from "@/lib/notifications/assign-work";
import { noteAlert, resolveAlert } from "@/lib/support/alert-queue";
import { alertNoteInput, assignInput } from "@/lib/support/inputs";

const alertAction = staffAction("work_alerts", "work_money_alerts");

export const assignAlertAction = alertAction
  .inputSchema(assignInput)
  .action(({ ctx, parsedInput }) => assignAlert(ctx, parsedInput));

export const noteAlertAction = alertAction
  .inputSchema(alertNoteInput)
  .action(({ ctx, parsedInput }) => (parsedInput.resolves ? resolveAlert : noteAlert)(ctx, parsedInput));
