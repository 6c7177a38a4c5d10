import { and, desc, eq, sql } from "drizzle-orm";
import type * as z from "zod";
import { only } from "@/db/client";
import { bookings, tickets } from "@/db/schema";
import { type Context, requireActor, type UserContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { limitRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";
import { hasWorkedOn } from "./clinical-access";
import type { newTicketInput } from "./inputs";
import { addMessage } from "./messages";
import { selectTickets, summarizeTicket, unreadCount, visibleTickets } from "./ticket-access";
import { createTicket } from "./tickets";

export async function listMyTickets(ctx: Context, page: number) {
  requireActor(ctx, "family", "nurse");
  return mapPage(
    await pageOf(selectTickets(ctx, undefined).orderBy(desc(tickets.lastMessageAt), desc(tickets.id)), page),
    summarizeTicket,
  );
}

export async function countUnreadMessages(ctx: Context): Promise<number> {
  requireActor(ctx, "family", "nurse");
  const total = sql`coalesce(sum(${unreadCount(ctx)}), 0)`.mapWith(Number);
  return only(
    await ctx.db
      .select({ total })
      .from(tickets)
      .leftJoin(bookings, eq(bookings.id, tickets.bookingId))
      .where(visibleTickets(ctx)),
  ).total;
}

/** Null once the actor can no longer see it. */
export async function coordinationTicketOf(ctx: Context, bookingCode: string) {
  const [row] = await selectTickets(ctx, and(eq(bookings.code, bookingCode), eq(tickets.category, "coordination")));
  return row ? summarizeTicket(row) : null;
}

/** Between the user and staff. The other party to the booking never sees it. */
export async function askForHelp(
  ctx: UserContext,
  { topic, booking, body }: z.output<typeof newTicketInput>,
): Promise<{ code: string }> {
  requireActor(ctx, "family", "nurse");
  const { actor } = ctx;
  await limitRate(ctx, `ticket:${actor.userId}`, { uses: 10, minutes: 60 });

  return transact(ctx, async (tx) => {
    const isMine = actor.kind === "family" ? eq(bookings.customerId, actor.customerId) : hasWorkedOn(actor.nurseId);
    const bookingId = booking
      ? found(
          await tx.db
            .select({ id: bookings.id })
            .from(bookings)
            .where(and(isMine, eq(bookings.code, booking))),
        ).id
      : undefined;
    const ticket = await createTicket(tx, { topic, bookingId, userIds: [actor.userId] });
    await addMessage(tx, ticket, { body });
    return { code: ticket.referenceCode };
  });
}
