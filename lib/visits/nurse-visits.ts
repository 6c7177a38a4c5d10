import { and, asc, desc, eq, gt, gte, lt, ne, not, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { bookingSessions, bookings } from "@/db/schema";
import { isNotExtraTime, withExtraTime } from "@/lib/booking/sessions";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { attendanceOf, selectVisits, type VisitRow } from "./attendance";

const { id, status, startsAt, endsAt } = bookingSessions;

export function myVisits(ctx: NurseContext) {
  requireActor(ctx, "nurse");
  return and(eq(bookingSessions.nurseId, ctx.actor.nurseId), isNotExtraTime);
}

/** Under way, or still to come. */
export const isUpcoming = (now: Date) =>
  sql`(${status} = 'in_progress' or (${status} = 'scheduled' and ${gt(endsAt, now)}))`;

const startingWithin = (firstDay: string, lastDay: string) =>
  and(gte(startsAt, tehranInstant(firstDay)), lt(startsAt, tehranInstant(shiftDay(lastDay, 1))));

export type NurseVisitSummary = ReturnType<typeof summarize>;

export function summarize(row: VisitRow, now: Date) {
  const { booking } = row;
  const { firstName, lastName } = booking.patientSnapshotJson;
  const { city, district } = booking.addressSnapshotJson;
  // It would tell her, at their door, that the family has reported something.
  const holds = row.holds.filter((type) => type !== "after_incident");
  return {
    ...attendanceOf({ ...row, holds }, now),
    // Her doses, her check-out and what her phone keeps all go by this.
    endsAt: withExtraTime(row.visit).endsAt,
    visitCount: booking.sessionCount,
    service: { category: booking.variantSnapshotJson.category, name: booking.variantSnapshotJson.name },
    place: { city, district },
    patientName: row.isOpenToNurse ? `${firstName} ${lastName}` : null,
  };
}

/** Upcoming visits or those of one day, soonest first; or past ones, latest first. */
export async function listNurseVisits(ctx: NurseContext, which: "upcoming" | "past" | { day: string }, page: number) {
  const named = { upcoming: isUpcoming(ctx.now), past: not(isUpcoming(ctx.now)) };
  const visits = selectVisits(ctx)
    .where(and(myVisits(ctx), typeof which === "string" ? named[which] : startingWithin(which.day, which.day)))
    .orderBy((which === "past" ? desc : asc)(startsAt), asc(id));
  return mapPage(await pageOf(visits, page), (row) => summarize(row, ctx.now));
}

export async function listVisitsOfBooking(ctx: NurseContext, bookingCode: string): Promise<NurseVisitSummary[]> {
  const rows = await selectVisits(ctx)
    .where(and(myVisits(ctx), eq(bookings.code, bookingCode)))
    .orderBy(asc(startsAt));
  return rows.map((row) => summarize(row, ctx.now));
}

/** The Tehran day of each visit that starts between two days, both included. */
export async function myWorkDays(ctx: NurseContext, firstDay: string, lastDay: string): Promise<string[]> {
  const rows = await ctx.db
    .select({ startsAt })
    .from(bookingSessions)
    .where(and(myVisits(ctx), ne(status, "cancelled"), startingWithin(firstDay, lastDay)));
  return rows.map((row) => tehranDay(row.startsAt));
}

/** Every visit that she has been paid for and has yet to begin. */
export function myComingVisits(ctx: NurseContext) {
  return ctx.db
    .select({ code: bookingSessions.code, startsAt, endsAt })
    .from(bookingSessions)
    .where(and(myVisits(ctx), eq(status, "scheduled"), gt(endsAt, ctx.now)))
    .orderBy(asc(startsAt));
}

/** The visit that a code of hers leads to: for extra time, the one that it follows. */
export async function visitFollowedBy(ctx: NurseContext, code: string): Promise<string | undefined> {
  requireActor(ctx, "nurse");
  const followed = alias(bookingSessions, "followed");
  const [row] = await ctx.db
    .select({ code: followed.code })
    .from(bookingSessions)
    .innerJoin(followed, eq(followed.id, bookingSessions.followsSessionId))
    .where(and(eq(bookingSessions.code, code), eq(bookingSessions.nurseId, ctx.actor.nurseId)));
  return row?.code;
}
