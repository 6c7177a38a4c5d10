import { and, asc, eq, inArray, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import * as tables from "@/db/schema";
import { statusAt, whatItCarriesOn } from "@/lib/booking/requests";
import { hasDied } from "@/lib/booking/spared";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { may, requirePermission } from "@/lib/platform/permissions";
import { readThread } from "@/lib/support/messages";
import { ticketsAbout } from "@/lib/support/ticket-queue";
import { attendanceOf, selectVisits } from "@/lib/visits/attendance";
import { changeChapters } from "./change-chapters";

const {
  auditLogs,
  bookingRequests,
  bookings,
  customerProfiles,
  ledgerEntries,
  nurseProfiles,
  paymentTransactions,
  refunds,
  reviews,
  users,
} = tables;

type Status = (typeof bookingRequests | typeof bookings)["$inferSelect"]["status"];
type Subject = { requestId: number; bookingId: number };

async function requestChapters(ctx: StaffContext, { requestId, bookingId }: Subject) {
  const { entityType, entityId, action } = auditLogs;
  const about = (type: string, id: number) => and(eq(entityType, type), eq(entityId, id));
  const rows = await ctx.db
    .select()
    .from(auditLogs)
    .where(
      and(
        or(about("booking_requests", requestId), about("bookings", bookingId)),
        inArray(action, ["created", "status_changed"]),
      ),
    )
    .orderBy(asc(auditLogs.id));
  return rows.map((row) => {
    const status = (row.changedFieldsJson as { status?: { to: Status } }).status?.to ?? "pending_nurse_response";
    return { kind: "status" as const, at: row.createdAt, status };
  });
}

async function paymentChapters(ctx: StaffContext, { requestId }: Subject) {
  const rows = await ctx.db
    .select()
    .from(paymentTransactions)
    .where(eq(paymentTransactions.bookingRequestId, requestId));
  return rows.map((row) => ({
    kind: "payment" as const,
    at: row.createdAt,
    status: row.status,
    amountIrr: row.amount,
    reference: row.gatewayReferenceCode,
  }));
}

async function visitChapters(ctx: StaffContext, { bookingId }: Subject) {
  const rows = await selectVisits(ctx).where(eq(bookings.id, bookingId));
  return rows.map((row) => {
    const visit = attendanceOf(row, ctx.now);
    return {
      kind: "visit" as const,
      at: visit.checkInAt ?? (visit.state === "cancelled" ? row.visit.updatedAt : visit.startsAt),
      visit,
      canCorrect: may(ctx.actor, "correct_visits"),
      canCover:
        may(ctx.actor, "cancel_visits") && visit.state === "scheduled" && !visit.isExtraTime && !visit.seeksCover,
    };
  });
}

async function messageChapters(ctx: StaffContext, ticketCodes: string[]) {
  const threads = await Promise.all(ticketCodes.map((code) => readThread(ctx, code)));
  return threads.flatMap(({ code: ticket, topic, messages }) =>
    messages.map((message) => ({ kind: "message" as const, at: new Date(message.sentAt), ticket, topic, message })),
  );
}

async function refundChapters(ctx: StaffContext, { bookingId }: Subject) {
  const rows = await ctx.db.select().from(refunds).where(eq(refunds.bookingId, bookingId));
  return rows.map((row) => ({
    kind: "refund" as const,
    at: row.createdAt,
    code: row.code,
    status: row.status,
    amountIrr: row.amount,
  }));
}

async function reviewChapters(ctx: StaffContext, { bookingId }: Subject) {
  if (!may(ctx.actor, "work_alerts")) return [];
  const rows = await ctx.db.select().from(reviews).where(eq(reviews.bookingId, bookingId));
  return rows.map(({ createdAt, rating, body, status }) => ({
    kind: "review" as const,
    at: createdAt,
    rating,
    body,
    status,
  }));
}

/** With the postings of attempts that bought nothing, which name no booking. */
async function ledgerChapters(ctx: StaffContext, { requestId, bookingId }: Subject) {
  if (!may(ctx.actor, "read_ledger")) return [];
  const attempts = ctx.db
    .select({ id: paymentTransactions.id })
    .from(paymentTransactions)
    .where(eq(paymentTransactions.bookingRequestId, requestId));
  const ofAttempts = and(
    eq(ledgerEntries.sourceRefType, "payment_transactions"),
    sql`${ledgerEntries.sourceRefId} = any(array(${attempts}))`,
  );
  const rows = await ctx.db
    .select()
    .from(ledgerEntries)
    .where(or(eq(ledgerEntries.bookingId, bookingId), ofAttempts))
    .orderBy(asc(ledgerEntries.id));
  return rows
    .filter(({ lineNo }) => lineNo === 1)
    .map(({ createdAt, eventType, transactionGroupId }) => ({
      kind: "posting" as const,
      at: createdAt,
      event: eventType,
      lines: rows
        .filter((row) => row.transactionGroupId === transactionGroupId)
        .map(({ id, accountType, direction, amountIrr }) => ({ id, accountType, direction, amountIrr })),
    }));
}

export type Story = Awaited<ReturnType<typeof bookingStory>>;
export type Chapter = Story["chapters"][number];

/** A request and all that came of it, in order, less what this role may not see. Clinical data takes a separate, logged read. */
export async function bookingStory(ctx: StaffContext, code: string) {
  requirePermission(ctx, "find_records");
  const [family, nurse] = [alias(users, "family"), alias(users, "nurse")];
  const person = (user: typeof family | typeof nurse) => ({
    code: user.code,
    firstName: user.firstName,
    lastName: user.lastName,
  });
  const { request, booking, ...people } = found(
    await ctx.db
      .select({
        request: bookingRequests,
        booking: { id: bookings.id, status: bookings.status },
        family: person(family),
        nurse: person(nurse),
        nurseCode: nurseProfiles.code,
      })
      .from(bookingRequests)
      .leftJoin(bookings, eq(bookings.bookingRequestId, bookingRequests.id))
      .innerJoin(customerProfiles, eq(customerProfiles.id, bookingRequests.customerId))
      .innerJoin(family, eq(family.id, customerProfiles.userId))
      .innerJoin(nurseProfiles, eq(nurseProfiles.id, bookingRequests.nurseId))
      .innerJoin(nurse, eq(nurse.id, nurseProfiles.userId))
      .where(eq(bookingRequests.code, code)),
  );

  const subject = { requestId: request.id, bookingId: booking?.id ?? 0 };
  const tickets = await ticketsAbout(ctx, { bookingCode: code });
  // Things that happened in one instant keep this order.
  const chapters = await Promise.all([
    requestChapters(ctx, subject),
    paymentChapters(ctx, subject),
    changeChapters(ctx, subject.bookingId),
    visitChapters(ctx, subject),
    messageChapters(
      ctx,
      tickets.map((ticket) => ticket.code),
    ),
    refundChapters(ctx, subject),
    reviewChapters(ctx, subject),
    ledgerChapters(ctx, subject),
  ]);

  const { city, district } = request.addressSnapshotJson;
  return {
    code,
    status: booking?.status ?? statusAt(request, ctx.now),
    isBooked: booking !== null,
    ...people,
    ...(await whatItCarriesOn(ctx, request)),
    hasDied: await hasDied(ctx, request),
    service: request.variantSnapshotJson,
    place: { city, district },
    visitCount: request.sessionCount,
    grossIrr: request.grossPriceIrr,
    commissionIrr: request.balinyaarCommissionIrr,
    payoutIrr: request.nursePayoutAmount,
    tickets,
    chapters: chapters.flat().sort((a, b) => a.at.getTime() - b.at.getTime()),
  };
}
