import { addHours, max } from "date-fns";
import { and, asc, desc, eq, gt, lt, ne, or } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, bookingSessions, bookings, patients, refundLines, refunds } from "@/db/schema";
import { isOpenExtraTimeOf } from "@/lib/booking/extra-time";
import { statusAt } from "@/lib/booking/requests";
import { withExtraTime } from "@/lib/booking/sessions";
import type { Visit } from "@/lib/booking/types";
import { planForNurse } from "@/lib/care-plan/plan";
import { asInstructions } from "@/lib/care-plan/summary";
import { entriesForShift, versionOfRecord } from "@/lib/care-record/entries";
import { ageInMonths } from "@/lib/families/patients";
import { logClinicalRead } from "@/lib/families/record-access";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { standingOfMyReport } from "@/lib/incidents/seen-by";
import { sumOf } from "@/lib/money";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { keyedHash } from "@/lib/platform/secrets";
import { selectVisits, type VisitRow } from "./attendance";
import { KEEP_HOURS } from "./care-events";
import { checkInOpensAt } from "./check-in";
import { isCorrectable } from "./nurse-reports";
import { isUpcoming, myVisits, summarize } from "./nurse-visits";

const OFFLINE_HOURS = 48;

/** Her visits to the patient that a phone may hold. What she records at one shows at the others. */
async function nearbyVisits(ctx: NurseContext, patientId: number): Promise<string[]> {
  const { code, startsAt, endsAt } = bookingSessions;
  const isNear = and(gt(endsAt, addHours(ctx.now, -OFFLINE_HOURS)), lt(startsAt, addHours(ctx.now, OFFLINE_HOURS)));
  const rows = await ctx.db
    .select({ code })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .where(and(myVisits(ctx), eq(bookings.patientId, patientId), isNear));
  return rows.map((row) => row.code);
}

/** The address, the plan and the last two days, while she may see them. Each such read is logged against the patient. */
async function patientOf(ctx: NurseContext, { booking, visit, isOpenToNurse }: VisitRow) {
  if (!isOpenToNurse && visit.status !== "in_progress") return { care: null, safety: null, record: null };
  const { patientId } = booking;
  const { plan, seenRevision } = await planForNurse(ctx, patientId);
  await logClinicalRead(ctx, booking);

  // Whatever has become of her access, a patient whom she is with right now must stay safe.
  const instructions = asInstructions(plan, seenRevision);
  const { allergies, emergencyContactName: contactName, emergencyContactPhone: contactPhone } = instructions;
  const safety = { allergies, contactName, contactPhone };
  if (!isOpenToNurse) return { safety, care: null, record: null };

  const { addressLine, location } = booking.addressSnapshotJson;
  const patient = only(await ctx.db.select().from(patients).where(eq(patients.id, patientId)));
  const ageMonths = ageInMonths(patient.birthDate, ctx.now);
  const [version, entries, visits] = await Promise.all([
    versionOfRecord(ctx, patientId),
    entriesForShift(ctx, patientId),
    nearbyVisits(ctx, patientId),
  ]);
  return {
    safety,
    care: { ageMonths, addressLine, location, instructions },
    record: { ageMonths, plan, seenRevision, entries, visits, version, patient: patient.code, readAt: ctx.now },
  };
}

export type ShiftRecord = NonNullable<DoorVisit["record"]>;

/** Extra time that has been proposed and is not paid for, and what changes whenever that or the visit's hours do. */
export async function extraTimeOf(ctx: NurseContext, visit: Visit) {
  const requests = await ctx.db.select().from(bookingRequests).where(isOpenExtraTimeOf(visit));
  const request = requests.find((each) => statusAt(each, ctx.now) === each.status);
  return {
    unpaid: request ? { endsAt: request.endsAt } : null,
    version: `.${visit.revision}.${request?.updatedAt.getTime() ?? 0}`,
  };
}

/** All that a nurse needs at the door, and so all that her phone may keep. */
export type DoorVisit = Awaited<ReturnType<typeof doorVisit>>;

async function doorVisit(ctx: NurseContext, row: VisitRow, patient: Awaited<ReturnType<typeof patientOf>>) {
  const { unpaid, version } = await extraTimeOf(ctx, row.visit);
  return {
    ...summarize(row, ctx.now),
    unpaidExtraTime: unpaid,
    report: await standingOfMyReport(ctx, row.booking.code),
    bookingCode: row.booking.code,
    checkInOpensAt: checkInOpensAt(row.visit),
    ...patient,
    record: patient.record && { ...patient.record, version: patient.record.version + version },
  };
}

/** Her share, less her part of any refund that stands against it. */
async function earningsOf(ctx: NurseContext, visit: VisitRow["visit"]): Promise<bigint> {
  const lines = await ctx.db
    .select({ irr: refundLines.nursePayoutRefundedIrr })
    .from(refundLines)
    .innerJoin(refunds, eq(refunds.id, refundLines.refundId))
    .where(and(eq(refundLines.bookingSessionId, visit.id), ne(refunds.status, "rejected")));
  return visit.visitPayoutAmount + (visit.madeGoodIrr ?? 0n) - sumOf(lines, ({ irr }) => irr);
}

export async function nurseVisit(ctx: NurseContext, code: string) {
  const row = found(await selectVisits(ctx).where(and(myVisits(ctx), eq(bookingSessions.code, code))));
  const { booking, visit, isOpenToNurse } = row;
  const request = await ctx.db
    .select({ notes: bookingRequests.customerNotes })
    .from(bookingRequests)
    .where(eq(bookingRequests.id, booking.bookingRequestId));
  return {
    door: await doorVisit(ctx, row, await patientOf(ctx, row)),
    earningsIrr: await earningsOf(ctx, visit),
    isCorrectable: isCorrectable(visit, ctx.now),
    familyNotes: isOpenToNurse ? only(request).notes : null,
  };
}

/** Names the owner of a phone's queue, and gives the key that keeps it from the phone's next user. */
export async function outboxOwner(ctx: NurseContext) {
  requireActor(ctx, "nurse");
  const { code } = await nurseIdentity(ctx, ctx.actor.nurseId);
  return { nurse: code, key: keyedHash("outbox", code) };
}

export type OfflineDay = Awaited<ReturnType<typeof offlineDay>>;

/** What her phone keeps for working with no signal. */
export async function offlineDay(ctx: NurseContext) {
  const { now } = ctx;
  const { status, startsAt, endsAt, extraUntil } = bookingSessions;
  const isJustOver = and(
    ne(status, "cancelled"),
    or(gt(endsAt, addHours(now, -KEEP_HOURS)), gt(extraUntil, addHours(now, -KEEP_HOURS))),
  );
  const rows = await selectVisits(ctx)
    .where(and(myVisits(ctx), or(isUpcoming(now), isJustOver), lt(startsAt, addHours(now, OFFLINE_HOURS))))
    .orderBy(desc(isUpcoming(now)), asc(startsAt));

  const visits = [];
  const known = new Map<number, Awaited<ReturnType<typeof patientOf>>>();
  for (const row of rows) {
    const patient = (row.isOpenToNurse && known.get(row.booking.id)) || (await patientOf(ctx, row));
    known.set(row.booking.id, patient);
    const until = withExtraTime(row.visit).endsAt;
    const overAt = row.visit.status === "in_progress" ? max([until, now]) : until;
    visits.push({ ...(await doorVisit(ctx, row, patient)), forgetAt: addHours(overAt, KEEP_HOURS) });
  }
  return { owner: await outboxOwner(ctx), fetchedAt: now, visits };
}
