import { and, asc, eq, sql } from "drizzle-orm";
import { fullName, ticketMessages, ticketParticipants, tickets, users } from "@/db/schema";
import { hasContactNumber, maskContactNumbers } from "@/lib/iran";
import type { UserActor } from "@/lib/platform/actors";
import { newCode } from "@/lib/platform/codes";
import { type Context, requireActor, type UserContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import { reportContactNumber } from "./contact-alerts";
import { byTicketCode, selectTickets, summarizeTicket, visibleMessages } from "./ticket-access";
import { setTicketStatus, type Ticket } from "./tickets";

const limitMessages = (ctx: UserContext) => limitRate(ctx, `message:${ctx.actor.userId}`, { uses: 40, minutes: 10 });

/** A reply hands a support ticket to the other side. A coordination ticket is nobody's turn. */
export async function addMessage(
  tx: Tx<UserActor>,
  ticket: Ticket,
  { body, isInternal = false }: { body: string; isInternal?: boolean },
) {
  const isStaff = tx.actor.kind === "staff";
  // A refund ticket has no other party, and is where finance asks for an IBAN.
  const isWatched = !isStaff && ticket.category !== "refund";
  await tx.db.insert(ticketMessages).values({
    code: newCode("message"),
    ticketId: ticket.id,
    senderUserId: tx.actor.userId,
    body,
    isInternal,
    hasContactNumber: isWatched && hasContactNumber(body),
    createdAt: tx.now,
  });
  if (isInternal) return;

  await tx.db.update(tickets).set({ lastMessageAt: tx.now }).where(eq(tickets.id, ticket.id));
  if (ticket.category !== "coordination") await setTicketStatus(tx, ticket, isStaff ? "waiting" : "open");
  if (isWatched)
    await reportContactNumber(tx, body, {
      about: [tickets, ticket.id],
      code: ticket.referenceCode,
      bookingId: ticket.bookingId ?? undefined,
    });
}

export async function lockTicket(tx: Tx, code: string): Promise<Ticket> {
  return found(await selectTickets(tx, byTicketCode(code)).for("no key update", { of: tickets })).ticket;
}

export async function sendMessage(
  ctx: UserContext,
  { code, ...message }: { code: string; body: string; isInternal?: boolean },
) {
  requireActor(ctx, "family", "nurse", "staff");
  const isStaff = ctx.actor.kind === "staff";
  if (message.isInternal && !isStaff) throw new AppError("forbidden");
  if (!isStaff) await limitMessages(ctx);

  await transact(ctx, async (tx) => {
    const ticket = await lockTicket(tx, code);
    if (ticket.category === "coordination" && ticket.status === "closed" && !isStaff)
      throw new AppError("ticket_closed");
    await addMessage(tx, ticket, message);
  });
}

export type Thread = Awaited<ReturnType<typeof readThread>>;

/** Plain JSON, since the page polls it. To a family or a nurse, staff have no names and internal notes do not exist. */
export async function readThread(ctx: Context, code: string) {
  requireActor(ctx, "family", "nurse", "staff");
  const { userId, kind } = ctx.actor;
  const row = found(await selectTickets(ctx, byTicketCode(code)));
  const rows = await ctx.db
    .select({ message: ticketMessages, name: fullName, role: users.role })
    .from(ticketMessages)
    .innerJoin(users, eq(users.id, ticketMessages.senderUserId))
    .where(and(eq(ticketMessages.ticketId, row.ticket.id), visibleMessages(ctx)))
    .orderBy(asc(ticketMessages.id));

  const messages = rows.map(({ message, name, role }) => {
    const isMine = message.senderUserId === userId;
    const seesAll = isMine || kind === "staff";
    const from: "family" | "nurse" | "staff" = role === "customer" ? "family" : role === "nurse" ? "nurse" : "staff";
    return {
      code: message.code,
      from,
      name: kind === "staff" ? name : null,
      isMine,
      isInternal: message.isInternal,
      isFlagged: seesAll && message.hasContactNumber && hasContactNumber(message.body),
      body: seesAll || !message.hasContactNumber ? message.body : maskContactNumbers(message.body),
      sentAt: message.createdAt.toISOString(),
    };
  });
  const { lastMessageAt: _, ...summary } = summarizeTicket(row);
  return { ...summary, messages };
}

/** Marks what was on screen as read, and nothing that has come since. */
export async function markThreadRead(ctx: UserContext, input: { code: string; message: string }): Promise<void> {
  const { ticket } = found(await selectTickets(ctx, byTicketCode(input.code)));
  const seen = and(
    eq(ticketMessages.code, input.message),
    eq(ticketMessages.ticketId, ticket.id),
    visibleMessages(ctx),
  );
  const { id } = found(await ctx.db.select({ id: ticketMessages.id }).from(ticketMessages).where(seen));
  await ctx.db
    .insert(ticketParticipants)
    .values({ ticketId: ticket.id, userId: ctx.actor.userId, lastReadMessageId: id })
    .onConflictDoUpdate({
      target: [ticketParticipants.ticketId, ticketParticipants.userId],
      set: { lastReadMessageId: sql`greatest(${ticketParticipants.lastReadMessageId}, ${id})` },
    });
}
