import { and, between, eq, inArray, or } from "drizzle-orm";
import {
  auditLogs,
  bookingRequests,
  bookingSessions,
  bookings,
  cancellationEvents,
  carePauses,
  coverOffers,
  fullName,
  nurseProfiles,
  users,
  visitCovers,
  visitMoves,
} from "@/db/schema";
import type { AuditFields } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { may } from "@/lib/platform/permissions";

// The changes of plan in a booking's story.

const { id: visitId, bookingId: ofBooking, sessionIndex: number } = bookingSessions;

async function moveChapters(ctx: StaffContext, bookingId: number) {
  const { proposedBy, fromStartsAt, toStartsAt, status, createdAt: at } = visitMoves;
  const rows = await ctx.db
    .select({ at, number, proposedBy, fromStartsAt, toStartsAt, status })
    .from(visitMoves)
    .innerJoin(bookingSessions, eq(visitId, visitMoves.bookingSessionId))
    .where(eq(ofBooking, bookingId));
  return rows.map((row) => ({ kind: "move" as const, ...row }));
}

async function extraTimeChapters(ctx: StaffContext, bookingId: number) {
  const { code, status, endsAt, grossPriceIrr: amountIrr, createdAt: at } = bookingRequests;
  const rows = await ctx.db
    .select({ at, number, code, status, endsAt, amountIrr })
    .from(bookingRequests)
    .innerJoin(bookingSessions, eq(visitId, bookingRequests.followsSessionId))
    .where(eq(ofBooking, bookingId));
  return rows.map((row) => ({ kind: "extra_time" as const, ...row }));
}

async function coverChapters(ctx: StaffContext, bookingId: number) {
  const { id, code, askedBy, status, endsAt, createdAt: at } = visitCovers;
  const rows = await ctx.db
    .select({
      ...{ at, number, code, askedBy, status, endsAt },
      offerCount: ctx.db.$count(coverOffers, eq(coverOffers.coverId, id)),
      nurse: nurseProfiles.code,
      person: users.code,
      nurseName: fullName,
    })
    .from(visitCovers)
    .innerJoin(bookingSessions, eq(visitId, visitCovers.bookingSessionId))
    .leftJoin(nurseProfiles, eq(nurseProfiles.id, visitCovers.toNurseId))
    .leftJoin(users, eq(users.id, nurseProfiles.userId))
    .where(eq(ofBooking, bookingId));
  const canWithdraw = (row: (typeof rows)[number]) =>
    ["seeking", "taken"].includes(row.status) && may(ctx.actor, "cancel_visits");
  return rows.map((row) => ({ kind: "cover" as const, ...row, canWithdraw: canWithdraw(row) }));
}

/** Those asked from this booking, and those that cancelled any of its visits. */
async function pauseChapters(ctx: StaffContext, bookingId: number) {
  const { id, code, reason, firstDay, lastDay, status, createdAt: at } = carePauses;
  const cancelling = ctx.db
    .select({ id: cancellationEvents.pauseId })
    .from(cancellationEvents)
    .where(eq(cancellationEvents.bookingId, bookingId));
  const patient = ctx.db.select({ id: bookings.patientId }).from(bookings).where(eq(bookings.id, bookingId));
  const rows = await ctx.db
    .select({ at, code, reason, firstDay, lastDay, status })
    .from(carePauses)
    .where(
      and(inArray(carePauses.patientId, patient), or(eq(carePauses.bookingId, bookingId), inArray(id, cancelling))),
    );
  return rows.map((row) => ({ kind: "pause" as const, ...row }));
}

function termsChanged(fields: AuditFields) {
  if (fields.lastDay) return "ending";
  if ("skippedDays" in fields) return "skipped";
  if (fields.newPriceIrr) return "proposed";
  // An agreed price becoming the price is no news.
  if (fields.priceIrr) return null;
  return "newPriceIrr" in fields ? "declined" : "agreed";
}

/** What changed in the ongoing care that this booking is a period of, while the period was drawn up or running. */
async function ongoingChapters(ctx: StaffContext, bookingId: number) {
  const { entityType, entityId, action, changedFieldsJson: fields, createdAt: at } = auditLogs;
  const rows = await ctx.db
    .select({ at, fields })
    .from(bookings)
    .innerJoin(bookingRequests, eq(bookingRequests.id, bookings.bookingRequestId))
    .innerJoin(auditLogs, and(eq(entityType, "recurring_booking_schedules"), eq(entityId, bookingRequests.scheduleId)))
    .where(
      and(eq(bookings.id, bookingId), eq(action, "changed"), between(at, bookingRequests.createdAt, bookings.endsAt)),
    );
  return rows.flatMap((row) => {
    const change = termsChanged(row.fields as AuditFields);
    return change ? ({ kind: "ongoing", at: row.at, change } as const) : [];
  });
}

export async function changeChapters(ctx: StaffContext, bookingId: number) {
  const lists = await Promise.all([
    moveChapters(ctx, bookingId),
    extraTimeChapters(ctx, bookingId),
    coverChapters(ctx, bookingId),
    pauseChapters(ctx, bookingId),
    ongoingChapters(ctx, bookingId),
  ]);
  return lists.flat();
}
