import { and, eq, ne } from "drizzle-orm";
import { only } from "@/db/client";
import { customerProfiles, nurseProfiles, ticketMessages, ticketParticipants, tickets } from "@/db/schema";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { unusedCode } from "@/lib/platform/codes";
import { stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import type { TicketTopic } from "@/lib/vocabulary/support";

export type Ticket = typeof tickets.$inferSelect;
type Parties = { id: number; customerId: number; nurseId: number };

const categoryOf = (topic: TicketTopic) => (topic === "coordination" || topic === "refund" ? topic : "support");

export async function createTicket(
  tx: Tx,
  ticket: { topic: TicketTopic; bookingId?: number; userIds: number[] },
): Promise<Ticket> {
  const { topic, bookingId, userIds } = ticket;
  const created = only(
    await tx.db
      .insert(tickets)
      .values({
        referenceCode: await unusedCode("ticket", (code) => tx.db.$count(tickets, eq(tickets.referenceCode, code))),
        category: categoryOf(topic),
        topic,
        status: "open",
        bookingId,
        openedByUserId: userIdOf(tx.actor),
        lastMessageAt: tx.now,
        ...stamps(tx),
      })
      .returning(),
  );
  await tx.db.insert(ticketParticipants).values(userIds.map((userId) => ({ ticketId: created.id, userId })));
  await audit(tx, tickets, created.id, "created");
  return created;
}

async function usersOf(tx: Tx, booking: Parties) {
  return only(
    await tx.db
      .select({ family: customerProfiles.userId, nurse: nurseProfiles.userId })
      .from(customerProfiles)
      .innerJoin(nurseProfiles, eq(nurseProfiles.id, booking.nurseId))
      .where(eq(customerProfiles.id, booking.customerId)),
  );
}

/** The one place where a family and its nurse can talk, in sight of staff. */
export async function openCoordinationTicket(tx: Tx, booking: Parties): Promise<void> {
  await createTicket(tx, {
    topic: "coordination",
    bookingId: booking.id,
    userIds: Object.values(await usersOf(tx, booking)),
  });
}

const coordinationOf = async (tx: Tx, bookingId: number) =>
  only(
    await tx.db
      .select()
      .from(tickets)
      .where(and(eq(tickets.bookingId, bookingId), eq(tickets.category, "coordination"))),
  );

/** For a nurse who covers one of the booking's visits. */
export async function joinCoordinationTicket(tx: Tx, booking: Parties): Promise<void> {
  const [{ id: ticketId }, { nurse: userId }] = [await coordinationOf(tx, booking.id), await usersOf(tx, booking)];
  await tx.db.insert(ticketParticipants).values({ ticketId, userId }).onConflictDoNothing();
}

export async function setTicketStatus(tx: Tx, ticket: Ticket, status: Ticket["status"]): Promise<void> {
  if (status === ticket.status) return;
  await tx.db
    .update(tickets)
    .set({ status, closedAt: status === "closed" ? tx.now : null, updatedAt: tx.now })
    .where(eq(tickets.id, ticket.id));
  await audit(tx, tickets, ticket.id, "status_changed", { status: { from: ticket.status, to: status } });
}

/** For an alarm raised in one tap. A repeat finds the same ticket, and puts it back in the queue. */
export async function urgentTicketFor(tx: Tx, about: { topic: TicketTopic; bookingId: number; userId: number }) {
  const { topic, bookingId, userId } = about;
  const [earlier] = await tx.db
    .select()
    .from(tickets)
    .where(and(eq(tickets.bookingId, bookingId), eq(tickets.topic, topic), ne(tickets.status, "closed")));
  const ticket = earlier ?? (await createTicket(tx, { topic, bookingId, userIds: [userId] }));
  await setTicketStatus(tx, ticket, "open");
  return ticket;
}

/** It ends with its booking, or it would be a channel for arranging the next one off the platform. */
export async function setCoordinationTicket(tx: Tx, bookingId: number, status: "open" | "closed"): Promise<void> {
  await setTicketStatus(tx, await coordinationOf(tx, bookingId), status);
}

/** The family's refund ticket for a booking, back in finance's queue; a new one if there is none that is not closed. */
export async function refundTicketFor(tx: Tx, booking: Parties): Promise<Ticket> {
  const { family } = await usersOf(tx, booking);
  const [existing] = await tx.db
    .select({ ticket: tickets })
    .from(tickets)
    .innerJoin(
      ticketParticipants,
      and(eq(ticketParticipants.ticketId, tickets.id), eq(ticketParticipants.userId, family)),
    )
    .where(and(eq(tickets.bookingId, booking.id), eq(tickets.category, "refund"), ne(tickets.status, "closed")));
  if (!existing) return createTicket(tx, { topic: "refund", bookingId: booking.id, userIds: [family] });
  await setTicketStatus(tx, existing.ticket, "open");
  return existing.ticket;
}

export async function closeIfNothingSaid(tx: Tx, ticketId: number): Promise<void> {
  if (await tx.db.$count(ticketMessages, eq(ticketMessages.ticketId, ticketId))) return;
  await setTicketStatus(tx, only(await tx.db.select().from(tickets).where(eq(tickets.id, ticketId))), "closed");
}

/** For one that a tap opened and nobody wrote in. */
export async function closeSilentTicket(tx: Tx, bookingId: number, topic: TicketTopic): Promise<void> {
  const ofTopic = and(eq(tickets.bookingId, bookingId), eq(tickets.topic, topic), ne(tickets.status, "closed"));
  for (const { id } of await tx.db.select({ id: tickets.id }).from(tickets).where(ofTopic))
    await closeIfNothingSaid(tx, id);
}
