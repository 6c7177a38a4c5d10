import { and, eq, exists, ne, or, type SQL, sql } from "drizzle-orm";
import { bookings, ticketMessages, ticketParticipants, tickets } from "@/db/schema";
import { type Context, requireActor } from "@/lib/platform/context";
import { may, type Permission, requirePermission } from "@/lib/platform/permissions";
import { nurseMaySeePatient } from "./clinical-access";
import type { Ticket } from "./tickets";

// Every read of a ticket or a message goes through these conditions.

export const permissionsFor = ({ category }: Pick<Ticket, "category">): Permission[] =>
  category === "refund" ? ["work_tickets", "work_refund_tickets"] : ["work_tickets"];

/** For a query on tickets, left-joined to their bookings. */
export function visibleTickets(ctx: Context): SQL | undefined {
  requireActor(ctx, "family", "nurse", "staff");
  const { actor } = ctx;
  if (actor.kind === "staff") {
    requirePermission(ctx, "work_tickets", "work_refund_tickets");
    return may(actor, "work_tickets") ? undefined : eq(tickets.category, "refund");
  }

  const isMine = and(eq(ticketParticipants.ticketId, tickets.id), eq(ticketParticipants.userId, actor.userId));
  const takesPart = exists(ctx.db.select({ id: ticketParticipants.id }).from(ticketParticipants).where(isMine));
  // People write about the patient there, so a nurse's access to it ends with her access to the record.
  return actor.kind === "nurse"
    ? and(takesPart, or(ne(tickets.category, "coordination"), nurseMaySeePatient(ctx.now, actor.nurseId)))
    : takesPart;
}

export const visibleMessages = (ctx: Context) =>
  ctx.actor.kind === "staff" ? sql`true` : eq(ticketMessages.isInternal, false);

/** How many messages of a ticket the actor has yet to see. */
export function unreadCount(ctx: Context) {
  requireActor(ctx, "family", "nurse", "staff");
  const { userId } = ctx.actor;
  return sql`(
    select count(*) from ${ticketMessages}
    where ${ticketMessages.ticketId} = ${tickets.id} and ${visibleMessages(ctx)} and ${ticketMessages.senderUserId} <> ${userId}
      and ${ticketMessages.id} > coalesce(
        (select last_read_message_id from ${ticketParticipants} where ticket_id = ${tickets.id} and user_id = ${userId}), 0)
  )`.mapWith(Number);
}

export function selectTickets(ctx: Context, which: SQL | undefined) {
  return ctx.db
    .select({ ticket: tickets, bookingCode: bookings.code, unread: unreadCount(ctx) })
    .from(tickets)
    .leftJoin(bookings, eq(bookings.id, tickets.bookingId))
    .where(and(visibleTickets(ctx), which));
}

export type TicketRow = Awaited<ReturnType<typeof selectTickets>>[number];

/** What any reader may know of a ticket. */
export function summarizeTicket({ ticket, bookingCode, unread }: TicketRow) {
  const { referenceCode: code, category, topic, status } = ticket;
  return {
    code,
    category,
    topic,
    status,
    bookingCode,
    unread,
    lastMessageAt: ticket.lastMessageAt ?? ticket.createdAt,
  };
}

export type TicketSummary = ReturnType<typeof summarizeTicket>;

export const byTicketCode = (code: string) => eq(tickets.referenceCode, code);
