import { addHours, addMinutes } from "date-fns";
import { and, eq, gt, or } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings, patients, visitVerifications } from "@/db/schema";
import { type BookedVisit, withExtraTime } from "@/lib/booking/sessions";
import type { Visit } from "@/lib/booking/types";
import { draftPlanItem } from "@/lib/care-plan/edit-plan";
import { markPlanSeen } from "@/lib/care-plan/plan";
import { retractEntry } from "@/lib/care-record/corrections";
import { recordAnswer } from "@/lib/care-record/doses";
import { sceneOf, writeEntry } from "@/lib/care-record/entries";
import { recordReading } from "@/lib/care-record/readings";
import { recordWound } from "@/lib/care-record/wounds";
import { notify } from "@/lib/notifications/notify";
import type { NurseActor } from "@/lib/platform/actors";
import type { Tx } from "@/lib/platform/transaction";
import { nurseMaySeePatient } from "@/lib/support/clinical-access";
import { reportContactNumber } from "@/lib/support/contact-alerts";
import { isHeldBy } from "@/lib/support/visit-alerts";
import type { Doubt } from "@/lib/vocabulary/visits";
import { selectVisits } from "./attendance";
import { checkInOpensAt } from "./check-in";
import type { Arrived, EventHandler } from "./event-handler";
import { isCorrectable, wasStillOpen } from "./nurse-reports";

/** How long after a visit a phone may keep its patient: time for a late check-out and a last note. */
export const KEEP_HOURS = 12;

async function hasAccess(tx: Tx, { visit }: BookedVisit): Promise<boolean> {
  const isOpen = or(nurseMaySeePatient(tx.now), isHeldBy(["doubtful_evidence"]));
  return (await selectVisits(tx).where(and(eq(bookingSessions.id, visit.id), isOpen))).length > 0;
}

/** Words do not wait on the check-in being accepted: what she saw of the patient matters either way. */
async function doubtWords(tx: Tx, booked: BookedVisit): Promise<Doubt | null> {
  const { visit } = booked;
  if (visit.status === "in_progress") return null;
  if (tx.now < checkInOpensAt(visit)) return "not_checked_in";
  // Notes from a phone that was offline while its visit was called missed are still wanted.
  const isContested = visit.status === "missed" && isCorrectable(visit, tx.now);
  if (isContested && (await tx.db.$count(visitVerifications, eq(visitVerifications.bookingSessionId, visit.id))))
    return null;
  return (await hasAccess(tx, booked)) ? null : "access_ended";
}

export const isInItsHours = (visit: Visit, occurredAt: Date) =>
  occurredAt >= checkInOpensAt(visit) && occurredAt < addHours(withExtraTime(visit).endsAt, KEEP_HOURS);

/** What she did to the patient in the visit's own hours is kept whatever has become of the visit, or of her, since. */
const doubtCare = async (tx: Tx, booked: BookedVisit, { occurredAt }: { occurredAt: Date }) =>
  isInItsHours(booked.visit, occurredAt) || wasStillOpen(booked.visit, occurredAt) ? null : doubtWords(tx, booked);

const CLOCK_SLACK_MINUTES = 2;

/** Nothing is recorded before her check-in, so then her phone's clock has jumped. The latest time is the safest for a gap. */
async function timeOf(tx: Tx, { visit }: BookedVisit, { occurredAt }: { occurredAt: Date }) {
  const { bookingSessionId, checkInAt } = visitVerifications;
  const isLater = and(eq(bookingSessionId, visit.id), gt(checkInAt, addMinutes(occurredAt, CLOCK_SLACK_MINUTES)));
  const hasJumped = (await tx.db.$count(visitVerifications, isLater)) > 0;
  return hasJumped ? ({ occurredAt: tx.now, isTimeUnsure: true } as const) : { occurredAt };
}

/** Text from her that the family will read. */
function screen(tx: Tx, { booking }: BookedVisit, ...texts: (string | null | undefined)[]): Promise<void> {
  const place = { about: [bookings, booking.id], code: booking.code, bookingId: booking.id } as const;
  return reportContactNumber(tx, texts.filter(Boolean).join("\n.\n"), place);
}

export const writeNote: EventHandler<"note"> = {
  doubt: (tx, booked, event) => (event.vitals ? doubtCare(tx, booked, event) : doubtWords(tx, booked)),
  async apply(tx, booked, { key, notes, vitals, occurredAt }) {
    if (vitals) await recordReading(tx, booked, { kind: "note", key, notes, vitals, occurredAt });
    else await writeEntry(tx, sceneOf(booked), { kind: "note", entryKey: key, notes, writtenAt: occurredAt });
    await screen(tx, booked, notes);
    await notify(tx, { customerId: booked.booking.customerId }, "care_note_added", booked.booking.code);
  },
};

export const takeReading: EventHandler<"reading"> = {
  doubt: doubtCare,
  async apply(tx, booked, reading) {
    await recordReading(tx, booked, { ...reading, ...(await timeOf(tx, booked, reading)) });
    await screen(tx, booked, reading.notes);
  },
};

export const answerSlot = {
  doubt: doubtCare,
  async apply(tx: Tx<NurseActor>, booked: BookedVisit, answer: Arrived<"dose" | "task">) {
    await recordAnswer(tx, sceneOf(booked), answer.kind, { ...answer, ...(await timeOf(tx, booked, answer)) });
    await screen(tx, booked, answer.words);
  },
};

export const handOver: EventHandler<"handover"> = {
  doubt: doubtCare,
  async apply(tx, booked, { key, notes, occurredAt }) {
    await writeEntry(tx, sceneOf(booked), { kind: "handover", entryKey: key, notes, writtenAt: occurredAt });
    await screen(tx, booked, notes);
  },
};

export const describeWound: EventHandler<"wound"> = {
  doubt: doubtCare,
  async apply(tx, booked, wound) {
    await recordWound(tx, booked, wound);
    await screen(tx, booked, wound.site, wound.notes);
  },
};

export const retract: EventHandler<"retraction"> = {
  doubt: doubtCare,
  async apply(tx, booked, retraction) {
    await retractEntry(tx, sceneOf(booked), retraction);
    await screen(tx, booked, retraction.words);
  },
};

export const seePlan: EventHandler<"plan_seen"> = {
  doubt: async () => null,
  apply: (tx, { booking }, { revision }) => markPlanSeen(tx, booking.patientId, revision),
};

export const draftItem: EventHandler<"plan_draft"> = {
  doubt: doubtWords,
  async apply(tx, booked, { content }) {
    const patient = only(await tx.db.select().from(patients).where(eq(patients.id, booked.booking.patientId)));
    await draftPlanItem(tx, patient, content);
    await screen(tx, booked, ...Object.values(content).filter((value) => typeof value === "string"));
  },
};
