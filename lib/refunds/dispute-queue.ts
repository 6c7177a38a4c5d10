import { and, asc, desc, eq, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings, patientCareRecords, refunds, tickets, visitDisputes } from "@/db/schema";
import { selectEntries } from "@/lib/care-record/entries";
import { logClinicalRead } from "@/lib/families/record-access";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { readThread } from "@/lib/support/messages";
import { visitFile } from "@/lib/visits/visit-file";
import { refundableOf } from "./refund-lines";

export const DISPUTE_VIEWS = ["open", "resolved"] as const;

function selectDisputes(ctx: StaffContext, which: SQL) {
  requirePermission(ctx, "resolve_disputes");
  return ctx.db
    .select({
      dispute: visitDisputes,
      visit: bookingSessions,
      booking: bookings,
      ticketCode: tickets.referenceCode,
      refundCode: refunds.code,
    })
    .from(visitDisputes)
    .innerJoin(bookingSessions, eq(bookingSessions.id, visitDisputes.bookingSessionId))
    .innerJoin(bookings, eq(bookings.id, visitDisputes.bookingId))
    .innerJoin(tickets, eq(tickets.id, visitDisputes.ticketId))
    .leftJoin(refunds, eq(refunds.id, visitDisputes.refundId))
    .where(which);
}

function summarize({ dispute, visit, booking, refundCode }: Awaited<ReturnType<typeof selectDisputes>>[number]) {
  const { code, reason, outcome, createdAt } = dispute;
  return {
    code,
    reason,
    outcome,
    createdAt,
    refundCode,
    bookingCode: booking.code,
    startsAt: visit.startsAt,
    priceIrr: visit.grossPriceIrr,
  };
}

export async function disputeBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "resolve_disputes");
  const waiting = ctx.db
    .select({ since: visitDisputes.createdAt })
    .from(visitDisputes)
    .where(eq(visitDisputes.status, "open"));
  return backlogAmong(ctx, waiting, upTo);
}

export async function listDisputes(ctx: StaffContext, view: (typeof DISPUTE_VIEWS)[number], page: number) {
  const rows = selectDisputes(ctx, eq(visitDisputes.status, view)).orderBy(
    (view === "open" ? asc : desc)(visitDisputes.id),
  );
  return mapPage(await pageOf(rows, page), summarize);
}

/** The visit's record, the nurse's notes and both conversations, together. Opening it is a logged clinical read. */
export async function disputeFile(ctx: StaffContext, code: string) {
  const row = found(await selectDisputes(ctx, eq(visitDisputes.code, code)));
  requirePermission(ctx, "read_clinical");
  const { booking, visit } = row;
  await logClinicalRead(ctx, booking);
  const coordination = await ctx.db
    .select({ code: tickets.referenceCode })
    .from(tickets)
    .where(and(eq(tickets.bookingId, booking.id), eq(tickets.category, "coordination")));
  return {
    ...summarize(row),
    refundableIrr: (await refundableOf(ctx, [visit]))(visit),
    visit: await visitFile(ctx, visit.code),
    notes: await selectEntries(
      ctx,
      and(eq(patientCareRecords.bookingId, visit.bookingId), eq(patientCareRecords.bookingSessionId, visit.id)),
    ),
    complaint: await readThread(ctx, row.ticketCode),
    coordination: await readThread(ctx, only(coordination).code),
  };
}
