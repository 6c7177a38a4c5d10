import { addMinutes } from "date-fns";
import { and, eq, not } from "drizzle-orm";
import { patientCareRecords } from "@/db/schema";
import { lockCare } from "@/lib/care-plan/revise-plan";
import { GRACE_MINUTES } from "@/lib/care-rules/plan";
import { noteCorrection } from "@/lib/incidents/episodes";
import { userIdOf } from "@/lib/platform/actors";
import { AppError } from "@/lib/platform/errors";
import type { Tx } from "@/lib/platform/transaction";
import { type EntryRow, findEntry, isCorrected, type Scene, setAlarm, writeEntry } from "./entries";

/** Only its own author corrects an entry. */
export async function myEntry(tx: Tx, { patientId, booked }: Scene, key: string): Promise<EntryRow | undefined> {
  const entry = await findEntry(tx, patientId, key);
  const isMine = booked ? entry?.nurseId === booked.booking.nurseId : entry?.authorUserId === userIdOf(tx.actor);
  return isMine && entry?.kind !== "retraction" ? entry : undefined;
}

/**
 * Follows up an entry that another has just corrected. Only a correction made within the grace stops a reading's
 * alarm, however late both arrive: after it, somebody has to look.
 */
export async function followCorrection(tx: Tx, corrected: EntryRow, correctedAt: Date): Promise<void> {
  const { incidentId, alarmAt, writtenAt } = corrected;
  if (!incidentId) return;
  const isInTime = alarmAt !== null && correctedAt <= addMinutes(writtenAt, GRACE_MINUTES);
  if (isInTime) await setAlarm(tx, corrected, { alarmAt: null });
  const standing = await tx.db.$count(
    patientCareRecords,
    and(eq(patientCareRecords.incidentId, incidentId), not(isCorrected)),
  );
  await noteCorrection(tx, incidentId, { wasSlip: isInTime && standing === 0 });
}

type Retraction = { key: string; corrects: string; words: string; occurredAt: Date };

/** The entry stays, struck through, beside the reason. */
export async function retractEntry(tx: Tx, scene: Scene, { key, corrects, words, occurredAt }: Retraction) {
  await lockCare(tx, scene.patientId);
  const entry = await myEntry(tx, scene, corrects);
  if (!entry) throw new AppError("entry_not_yours");
  await writeEntry(tx, scene, {
    ...{ entryKey: key, correctsKey: corrects, notes: words, writtenAt: occurredAt },
    kind: "retraction",
    detailsJson: { label: entry.detailsJson?.label },
  });
  await followCorrection(tx, entry, occurredAt);
}
