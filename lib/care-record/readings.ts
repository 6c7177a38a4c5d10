import { addMinutes, addSeconds, max, min, subHours } from "date-fns";
import { and, desc, eq, gte, isNotNull, ne, not } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings, incidents, nurseProfiles, patientCareRecords, patients } from "@/db/schema";
import { STAFFED_BOOKING } from "@/db/staffing";
import type { BookedVisit } from "@/lib/booking/sessions";
import { planOf } from "@/lib/care-plan/plan";
import { lockCare } from "@/lib/care-plan/revise-plan";
import { GRACE_MINUTES, subjectOf } from "@/lib/care-rules/plan";
import { ageInMonths } from "@/lib/families/patients";
import { joinOrOpenEpisode, soundAlarm } from "@/lib/incidents/episodes";
import { isNotClosed } from "@/lib/incidents/incidents";
import { notify } from "@/lib/notifications/notify";
import type { NurseActor } from "@/lib/platform/actors";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { isWithinRate } from "@/lib/platform/rate-limit";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { assess, isDangerous, isWorseBand } from "@/lib/vitals";
import type { Assessment, Vitals } from "@/lib/vocabulary/care";
import { followCorrection, myEntry } from "./corrections";
import { type EntryRow, entriesAround, isCorrected, ofPatient, sceneOf, setAlarm, writeEntry } from "./entries";

const records = patientCareRecords;

/** A correction that was queued behind its reading needs a moment to arrive too. */
const QUEUE_SECONDS = 15;
/** A reading is a repeat only of one this recent. */
const EPISODE_HOURS = 12;
const WORRY_MINUTES = 60;

type Reading = {
  key: string;
  kind: "note" | "reading";
  vitals: Vitals;
  notes: string | null;
  corrects?: string | null;
  occurredAt: Date;
  isTimeUnsure?: true;
};

/** The incident that this patient's dangerous readings already belong to, whichever nurse took them. */
async function openEpisodeOf(tx: Tx, patientId: number): Promise<number | undefined> {
  const [latest] = await tx.db
    .select({ id: incidents.id })
    .from(records)
    .innerJoin(incidents, eq(incidents.id, records.incidentId))
    .where(and(ofPatient(patientId), isNotNull(records.incidentId), isNotNull(records.vitalsJson), isNotClosed))
    .orderBy(desc(records.id))
    .limit(1);
  return latest?.id;
}

async function worry(tx: Tx, booked: BookedVisit, { findings, marks }: Assessment): Promise<void> {
  const { customerId, patientId, code } = booked.booking;
  await raiseVisitAlert(tx, booked, "worrying_reading");
  if (
    await isWithinRate(tx, `worry:${patientId}:${findings}:${Object.keys(marks)}`, { uses: 1, minutes: WORRY_MINUTES })
  )
    await notify(tx, { customerId }, "worrying_reading", code);
}

/** Scores it again, by the plan as we know it. A dangerous one opens its incident at once, and rings after the grace. */
export async function recordReading(tx: Tx<NurseActor>, booked: BookedVisit, reading: Reading): Promise<void> {
  const { key, kind, vitals, notes, corrects, occurredAt } = reading;
  const scene = sceneOf(booked);
  const { patientId } = scene;
  await lockCare(tx, patientId);
  const mine = corrects ? await myEntry(tx, scene, corrects) : undefined;
  const corrected = mine?.vitalsJson ? mine : undefined;

  const { birthDate } = only(await tx.db.select().from(patients).where(eq(patients.id, patientId)));
  const entries = (await entriesAround(tx, patientId, occurredAt)).filter((entry) => entry.key !== corrected?.entryKey);
  const record = { ageMonths: ageInMonths(birthDate, occurredAt), plan: await planOf(tx, patientId), entries };
  const assessment = assess(vitals, subjectOf(record, occurredAt));
  const entry = await writeEntry(tx, scene, {
    ...{ kind, notes, entryKey: key, correctsKey: corrected?.entryKey, writtenAt: occurredAt },
    vitalsJson: vitals,
    detailsJson: { assessment, isTimeUnsure: reading.isTimeUnsure },
  });

  if (isDangerous(assessment)) {
    const incident = await joinOrOpenEpisode(tx, booked, { episodeId: await openEpisodeOf(tx, patientId), occurredAt });
    const afterGrace = max([addMinutes(occurredAt, GRACE_MINUTES), addSeconds(tx.now, QUEUE_SECONDS)]);
    // Correcting one danger to another buys no more time.
    const alarmAt = min([afterGrace, corrected?.alarmAt ?? afterGrace]);
    await setAlarm(tx, entry, { incidentId: incident.id, alarmAt });
    wakeAt(tx, "reading-alarm", entry.id, alarmAt);
  } else if (assessment.band === "worrying") {
    await worry(tx, booked, assessment);
  }
  if (corrected) await followCorrection(tx, corrected, occurredAt);
}

/** What kinds of danger it shows, and in which vital signs. */
const dangersIn = ({ findings, marks }: Assessment) => [
  ...findings,
  ...Object.entries(marks).flatMap(([vital, mark]) => (mark === "dangerous" ? vital : [])),
];

type Vital = keyof Assessment["marks"];

/** The vital signs that made it dangerous: by themselves, or else by adding up. */
function vitalsAtStake({ marks }: Assessment): Vital[] {
  const marked = Object.keys(marks) as Vital[];
  const dangerous = marked.filter((vital) => marks[vital] === "dangerous");
  return dangerous.length > 0 ? dangerous : marked;
}

function showsSafe({ vitalsJson, detailsJson }: EntryRow, vital: Vital): boolean {
  const assessment = detailsJson?.assessment;
  if (!assessment || (vitalsJson?.[vital] ?? null) === null) return false;
  return !(isDangerous(assessment) && vitalsAtStake(assessment).includes(vital));
}

/** Worse than all that has been rung about and has not passed since: in a higher band, or dangerous in a new way. */
async function isWorse(tx: Tx, reading: EntryRow, incidentId: number): Promise<boolean> {
  const latest = reading.detailsJson?.assessment;
  if (!latest) return true;
  const others = await tx.db
    .select()
    .from(records)
    .where(
      and(
        ...[ofPatient(reading.patientId), isNotNull(records.vitalsJson), ne(records.id, reading.id), not(isCorrected)],
        gte(records.writtenAt, subHours(reading.writtenAt, EPISODE_HOURS)),
      ),
    );
  const isBefore = (a: EntryRow, b: EntryRow) => (a.writtenAt.getTime() - b.writtenAt.getTime() || a.id - b.id) < 0;
  const earlier = others.flatMap((rung) => {
    const assessment = rung.detailsJson?.assessment;
    if (!assessment || rung.incidentId !== incidentId || rung.alarmAt) return [];
    const since = others.filter((other) => isBefore(rung, other) && isBefore(other, reading));
    const atStake = vitalsAtStake(assessment);
    const passed = atStake.filter((vital) => since.some((other) => showsSafe(other, vital)));
    const isRelapse = passed.some((vital) => vitalsAtStake(latest).includes(vital));
    return isRelapse || passed.length === atStake.length ? [] : assessment;
  });
  if (earlier.every(({ band }) => isWorseBand(latest.band, band))) return true;
  const known = earlier.flatMap(dangersIn);
  return dangersIn(latest).some((danger) => !known.includes(danger));
}

/** The grace is over, and she has not corrected it. */
export async function alarmForReading(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const select = async () =>
      only(
        await tx.db
          .select({
            reading: records,
            booking: STAFFED_BOOKING,
            visit: bookingSessions,
            nurseUserId: nurseProfiles.userId,
          })
          .from(records)
          .innerJoin(bookings, eq(bookings.id, records.bookingId))
          .innerJoin(bookingSessions, eq(bookingSessions.id, records.bookingSessionId))
          .innerJoin(nurseProfiles, eq(nurseProfiles.id, records.nurseId))
          .where(eq(records.id, id)),
      );
    await lockCare(tx, (await select()).reading.patientId);
    const { reading, nurseUserId, ...booked } = await select();
    if (!reading.incidentId || !reading.alarmAt || reading.alarmAt > tx.now) return;
    const incident = await soundAlarm(tx, reading.incidentId, {
      ...{ booked, nurseUserId, takenAt: reading.writtenAt, arrivedAt: reading.createdAt },
      isWorse: await isWorse(tx, reading, reading.incidentId),
    });
    await setAlarm(tx, reading, { alarmAt: null, incidentId: incident.id });
  });
}
