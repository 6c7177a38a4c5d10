"use server";

import { staffAction } from "@/app/_server/actions";
import { assignTicket } from "@/lib/notifications/assign-work";
import { assignInput, ticketStatusInput } from "@/lib/support/inputs";
import { changeTicketStatus } from "@/lib/support/ticket-queue";

const ticketAction = staffAction("work_tickets", "work_refund_tickets");

export const assignTicketAction = ticketAction
  .inputSchema(assignInput)
  .action(({ ctx, parsedInput }) => assignTicket(ctx, parsedInput));

export const setTicketStatusAction = ticketAction
  .inputSchema(ticketStatusInput)
  .action(({ ctx, parsedInput }) => changeTicketStatus(ctx, parsedInput));
