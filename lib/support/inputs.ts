import * as z from "zod";
import { optional, publicCode, text } from "@/lib/platform/fields";
import { CONCERNS, HELP_TOPICS } from "@/lib/vocabulary/support";

const messageBody = text(2000);

export const newTicketInput = z.object({
  topic: z.enum(HELP_TOPICS, "choose"),
  booking: publicCode.optional(),
  body: messageBody,
});
export const messageInput = z.object({ code: publicCode, body: messageBody, isInternal: z.boolean().optional() });
export const readUpToInput = z.object({ code: publicCode, message: publicCode });
export const ticketStatusInput = z.object({ code: publicCode, status: z.enum(["open", "waiting", "closed"]) });
export const concernInput = z.object({ booking: publicCode, topic: z.enum(CONCERNS) });

/** A blank `assignee` leaves it with nobody. */
export const assignInput = z.object({ code: publicCode, assignee: optional(publicCode) });
export const alertNoteInput = z.object({ code: publicCode, notes: text(1000), resolves: z.boolean() });
