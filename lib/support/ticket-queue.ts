import { and, asc, desc, eq, gt, inArray, ne, sql } from "drizzle-orm";
import { bookings, fullName, IS_ALARM, refunds, ticketParticipants, tickets, users } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import { requireActor, type StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { type Tx, transact } from "@/lib/platform/transaction";
import { assigneeIdOf, colleaguesWith } from "./colleagues";
import { lockTicket } from "./messages";
import {
  byTicketCode,
  permissionsFor,
  selectTickets,
  summarizeTicket,
  type TicketRow,
  visibleTickets,
} from "./ticket-access";
import { setTicketStatus, type Ticket } from "./tickets";

export const TICKET_VIEWS = ["open", "mine", "waiting", "coordination", "closed"] as const;

const isHelp = ne(tickets.category, "coordination");
/** Staff can read every coordination ticket, but none of them is waiting for staff. */
const needsStaff = and(isHelp, eq(tickets.status, "open"));

export async function ticketBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requireActor(ctx, "staff");
  const waiting = ctx.db
    .select({ since: tickets.lastMessageAt })
    .from(tickets)
    .where(and(visibleTickets(ctx), needsStaff));
  return backlogAmong(ctx, waiting, upTo);
}

/** The users who take part in these tickets, and the staff that they are assigned to. */
async function peopleOf(ctx: StaffContext, rows: TicketRow[]) {
  const [parties, assignees] = await Promise.all([
    ctx.db
      .select({ ticketId: ticketParticipants.ticketId, code: users.code, name: fullName })
      .from(ticketParticipants)
      .innerJoin(users, and(eq(users.id, ticketParticipants.userId), ne(users.role, "admin")))
      .where(
        inArray(
          ticketParticipants.ticketId,
          rows.map(({ ticket }) => ticket.id),
        ),
      )
      .orderBy(asc(ticketParticipants.id)),
    ctx.db
      .select({ id: users.id, code: users.code, name: fullName })
      .from(users)
      .where(
        inArray(
          users.id,
          rows.flatMap(({ ticket }) => ticket.assignedToAdminId ?? []),
        ),
      ),
  ]);
  return (row: TicketRow) => ({
    ...summarizeTicket(row),
    parties: parties.filter(({ ticketId }) => ticketId === row.ticket.id),
    assignee: assignees.find(({ id }) => id === row.ticket.assignedToAdminId) ?? null,
  });
}

const isAlarm = sql.raw(`(${IS_ALARM})`);

/** What waits for staff, alarms and then the oldest first; anything else, latest first. */
export async function listTickets(
  ctx: StaffContext,
  { view, page }: { view: (typeof TICKET_VIEWS)[number]; page: number },
) {
  requireActor(ctx, "staff");
  const hasMessages = gt(tickets.lastMessageAt, tickets.createdAt);
  const views = {
    open: needsStaff,
    mine: and(eq(tickets.assignedToAdminId, ctx.actor.userId), ne(tickets.status, "closed")),
    waiting: and(isHelp, eq(tickets.status, "waiting")),
    coordination: and(eq(tickets.category, "coordination"), ne(tickets.status, "closed"), hasMessages),
    closed: and(isHelp, eq(tickets.status, "closed")),
  };
  const direction = view === "open" || view === "mine" ? asc : desc;
  const rows = await pageOf(
    selectTickets(ctx, views[view]).orderBy(
      ...(direction === asc ? [desc(isAlarm)] : []),
      direction(tickets.lastMessageAt),
      direction(tickets.id),
    ),
    page,
  );
  return mapPage(rows, await peopleOf(ctx, rows.items));
}

export async function ticketDetail(ctx: StaffContext, code: string) {
  requireActor(ctx, "staff");
  const row = found(await selectTickets(ctx, byTicketCode(code)));
  return { ...(await peopleOf(ctx, [row]))(row), colleagues: await colleaguesWith(ctx, ...permissionsFor(row.ticket)) };
}

/** Those of a booking, or of a user, that this member of staff may see. */
export async function ticketsAbout(ctx: StaffContext, subject: { bookingCode: string } | { userId: number }) {
  requireActor(ctx, "staff");
  const which =
    "bookingCode" in subject
      ? eq(bookings.code, subject.bookingCode)
      : and(
          isHelp,
          inArray(
            tickets.id,
            ctx.db
              .select({ id: ticketParticipants.ticketId })
              .from(ticketParticipants)
              .where(eq(ticketParticipants.userId, subject.userId)),
          ),
        );
  return (await pageOf(selectTickets(ctx, which).orderBy(desc(tickets.id)), 1)).items.map(summarizeTicket);
}

/** Returns its new owner. */
export async function setTicketOwner(tx: Tx<StaffContext["actor"]>, input: { code: string; assignee: string | null }) {
  const ticket = await lockTicket(tx, input.code);
  const assignedToAdminId = await assigneeIdOf(tx, input.assignee, ...permissionsFor(ticket));
  await tx.db.update(tickets).set({ assignedToAdminId, updatedAt: tx.now }).where(eq(tickets.id, ticket.id));
  await audit(tx, tickets, ticket.id, "assigned");
  return assignedToAdminId;
}

export async function changeTicketStatus(
  ctx: StaffContext,
  input: { code: string; status: Ticket["status"] },
): Promise<void> {
  requireActor(ctx, "staff");
  await transact(ctx, async (tx) => {
    const ticket = await lockTicket(tx, input.code);
    if (ticket.category === "coordination") throw new AppError("invalid_input");
    const isUndecided = and(eq(refunds.ticketId, ticket.id), eq(refunds.status, "requested"));
    if (input.status === "closed" && (await tx.db.$count(refunds, isUndecided)))
      throw new AppError("refund_is_undecided");
    await setTicketStatus(tx, ticket, input.status);
  });
}
