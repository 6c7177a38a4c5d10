import { and, asc, eq, notInArray } from "drizzle-orm";
import { only } from "@/db/client";
import {
  bookingSessions,
  bookings,
  customerProfiles,
  fullName,
  nurseProfiles,
  users,
  visitCorrections,
  visitEvents,
} from "@/db/schema";
import { tierOf } from "@/lib/booking/call-off-visit";
import type { Booking } from "@/lib/booking/confirm-booking";
import type { Visit } from "@/lib/booking/sessions";
import type { Context, StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { CARE_EVENTS } from "@/lib/vocabulary/visits";
import { attendanceOf, selectVisits } from "./attendance";

/** What she did for the patient is clinical, and is in the patient's record. */
const attendanceEventsOf = (visitId: number) =>
  and(eq(visitEvents.bookingSessionId, visitId), notInArray(visitEvents.kind, [...CARE_EVENTS]));

/** Changes with the visit's status, and with each new piece of evidence or decision. */
export async function fileVersion(ctx: Context, { id, status, letDownAt }: Visit): Promise<string> {
  const events = await ctx.db.$count(visitEvents, attendanceEventsOf(id));
  const decisions = await ctx.db.$count(visitCorrections, eq(visitCorrections.bookingSessionId, id));
  return [status, events, decisions, ...(letDownAt ? ["let down"] : [])].join(" ");
}

/** Whom to ring. A covered visit has two nurses. */
async function partiesOf(ctx: Context, { id, customerId, nurseId }: Booking) {
  const person = { code: users.code, name: fullName, phone: users.phone };
  const owner = async (profiles: typeof customerProfiles | typeof nurseProfiles, profileId: number) =>
    only(
      await ctx.db
        .select(person)
        .from(profiles)
        .innerJoin(users, eq(users.id, profiles.userId))
        .where(eq(profiles.id, profileId)),
    );
  const booked = only(await ctx.db.select({ nurseId: bookings.nurseId }).from(bookings).where(eq(bookings.id, id)));
  return {
    family: await owner(customerProfiles, customerId),
    nurse: await owner(nurseProfiles, nurseId),
    bookedNurse: booked.nurseId === nurseId ? null : await owner(nurseProfiles, booked.nurseId),
  };
}

export type VisitFile = Awaited<ReturnType<typeof visitFile>>;

/** What staff decide a visit from: all that the nurse's phone sent, and every earlier decision. Nothing clinical. */
export async function visitFile(ctx: StaffContext, code: string) {
  requirePermission(ctx, "correct_visits");
  const row = found(await selectVisits(ctx).where(eq(bookingSessions.code, code)));
  const { booking, visit, record } = row;
  const version = await fileVersion(ctx, visit);
  const { id, kind, deviceAt, occurredAt, receivedAt, doubt, distanceMeters, hasDoorCode, reasonCode, words } =
    visitEvents;
  const [people, events, corrections] = await Promise.all([
    partiesOf(ctx, booking),
    ctx.db
      .select({ id, kind, deviceAt, occurredAt, receivedAt, doubt, distanceMeters, hasDoorCode, reasonCode, words })
      .from(visitEvents)
      .where(attendanceEventsOf(visit.id))
      .orderBy(asc(id)),
    ctx.db
      .select({ correction: visitCorrections, author: fullName })
      .from(visitCorrections)
      .innerJoin(users, eq(users.id, visitCorrections.decidedByUserId))
      .where(eq(visitCorrections.bookingSessionId, visit.id))
      .orderBy(asc(visitCorrections.id)),
  ]);
  return {
    ...attendanceOf(row, ctx.now),
    status: visit.status,
    version,
    isConfirmed: visit.familyConfirmedAt !== null,
    bookingCode: booking.code,
    service: booking.variantSnapshotJson,
    people,
    grossIrr: visit.grossPriceIrr,
    coverDueAt: visit.coverDueAt,
    noShowRefundBp: tierOf(booking, "customer", "no_show").refundBp,
    original: record,
    events,
    corrections: corrections.map(({ correction, author }) => ({ ...correction, author })),
  };
}
