import { addHours, subDays, subHours } from "date-fns";
import { and, asc, desc, eq, gt, inArray, isNotNull, lt, ne, not, or } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings, fullName, nurseProfiles, patientCareRecords, users } from "@/db/schema";
import { isOverdue } from "@/lib/booking/let-down";
import { isNotExtraTime, withExtraTime } from "@/lib/booking/sessions";
import { planOf } from "@/lib/care-plan/plan";
import { lastHeard } from "@/lib/care-record/dose-watch";
import { entriesAround, isCorrected, ofPatient, selectEntries } from "@/lib/care-record/entries";
import { subjectOf } from "@/lib/care-rules/plan";
import { type Doubt, doseSlots, stateOf, stayOf } from "@/lib/care-rules/slots";
import { type Access, openRecord } from "@/lib/families/open-record";
import type { Context } from "@/lib/platform/context";
import { attendanceOf, selectVisits } from "@/lib/visits/attendance";
import { readingsSince, type TrendReading } from "./record";

const HOURS_EACH_WAY = 12;
const CONCERN_HOURS = 24;
const TREND_DAYS = 7;

const { status, startsAt, endsAt } = bookingSessions;

export const nameFor = ({ as, patient }: Access) =>
  as === "holder" ? patient.displayName : `${patient.firstName} ${patient.lastName}`;

/** Who is there now, or else who comes next. */
async function presentVisit(ctx: Context, { patient, as }: Access) {
  const isUnderWay = eq(status, "in_progress");
  const [row] = await selectVisits(ctx)
    .where(
      and(
        eq(bookings.patientId, patient.id),
        isNotExtraTime,
        or(isUnderWay, and(eq(status, "scheduled"), gt(endsAt, ctx.now))),
      ),
    )
    // One whose check-out was forgotten gives way to a nurse who is due.
    .orderBy(desc(and(gt(endsAt, ctx.now), lt(startsAt, ctx.now)) ?? isUnderWay), desc(isUnderWay), asc(startsAt))
    .limit(1);
  if (!row) return null;
  const nurse = only(
    await ctx.db
      .select({ name: fullName, photoUrl: users.avatarUrl })
      .from(nurseProfiles)
      .innerJoin(users, eq(users.id, nurseProfiles.userId))
      .where(eq(nurseProfiles.id, row.visit.nurseId)),
  );
  const { state, isLate, expectedAt, checkInAt, isPresenceProven, isPresenceDenied } = attendanceOf(row, ctx.now);
  const isProven = isPresenceProven && !isPresenceDenied;
  return {
    ...{ nurse, state, isLate, expectedAt, checkInAt, isProven },
    startsAt: row.visit.startsAt,
    endsAt: withExtraTime(row.visit).endsAt,
    heardAt: row.visit.heardAt,
    booking: as === "holder" ? row.booking.code : null,
    doorCode: as === "holder" && !isProven ? row.visit.doorCode : null,
  };
}

async function lastWords(ctx: Context, patientId: number) {
  const { kind, notes } = patientCareRecords;
  const isWords = and(inArray(kind, ["note", "handover"]), isNotNull(notes), not(isCorrected));
  return (await selectEntries(ctx, and(ofPatient(patientId), isWords)).limit(1))[0] ?? null;
}

export type PatientToday = Awaited<ReturnType<typeof patientToday>>;

export async function patientToday(ctx: Context, patientCode: string) {
  const { now } = ctx;
  const access = await openRecord(ctx, patientCode);
  const { id: patientId } = access.patient;
  const span = { startsAt: subHours(now, HOURS_EACH_WAY), endsAt: addHours(now, HOURS_EACH_WAY) };
  const [visit, plan, entries, lastNote, readings, nearby] = await Promise.all([
    presentVisit(ctx, access),
    planOf(ctx, patientId),
    entriesAround(ctx, patientId, now),
    lastWords(ctx, patientId),
    readingsSince(ctx, patientId, subDays(now, TREND_DAYS)),
    selectVisits(ctx).where(
      and(
        eq(bookings.patientId, patientId),
        ne(status, "cancelled"),
        isNotExtraTime,
        or(gt(endsAt, span.startsAt), gt(bookingSessions.extraUntil, span.startsAt)),
        lt(startsAt, span.endsAt),
      ),
    ),
  ]);

  const stays = nearby
    .filter(({ visit }) => visit.status !== "missed")
    .map(({ visit, record }) => ({ ...visit, ...stayOf(withExtraTime(visit), record) }));
  const hasDied = access.patient.deathConfirmedAt !== null;
  const doses = (hasDied ? [] : doseSlots(plan, entries, span)).map((slot) => {
    const covering = stays.filter((stay) => stay.startsAt <= slot.dueAt && slot.dueAt < stay.endsAt);
    const isInReach = stays.some(
      (stay) => stay.status === "in_progress" && slot.opensAt < stay.endsAt && stay.startsAt < slot.lateAt,
    );
    // With two nurses, either phone may hold it.
    const isUnknown = covering.some((stay) => stateOf(slot, now, lastHeard(stay, now)) === "unknown");
    const state = isUnknown ? "unknown" : stateOf(slot, now);
    const isAbsent = covering.length > 0 && covering.every((stay) => isOverdue(stay, now));
    const doubts: [Doubt, boolean][] = [
      ["lost", slot.mayBeLost === true],
      ["absent", isAbsent && (isUnknown || state === "due")],
      ["unknown", isUnknown],
    ];
    return {
      slot,
      state,
      doubt: doubts.find(([, applies]) => applies)?.[0],
      hasNurse: covering.length > 0 || isInReach,
    };
  });
  const isConcern = ({ writtenAt, assessment }: TrendReading) =>
    assessment !== undefined && assessment.band !== "ordinary" && writtenAt > subHours(now, CONCERN_HOURS);
  return {
    ...{ visit, plan, doses, lastNote, readings, hasDied },
    concern: readings.findLast(isConcern) ?? null,
    code: patientCode,
    name: nameFor(access),
    isHolder: access.as === "holder",
    entries: entries.filter(({ kind }) => kind === "dose"),
    subject: subjectOf({ ageMonths: access.ageMonths, plan, entries: [] }, now),
  };
}
