import { and, eq, inArray, or } from "drizzle-orm";
import {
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

export async function changeChapters(ctx: StaffContext, bookingId: number) {
  const lists = await Promise.all([
    moveChapters(ctx, bookingId),
    extraTimeChapters(ctx, bookingId),
    coverChapters(ctx, bookingId),
    pauseChapters(ctx, bookingId),
  ]);
  return lists.flat();
}
