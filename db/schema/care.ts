import {
  type AnyPgColumn,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import {
  ENTRY_KINDS,
  type EntryDetails,
  GRANTS,
  PLAN_KINDS,
  type PlanContent,
  type Vitals,
} from "@/lib/vocabulary/care";
import {
  belongsTo,
  id,
  instant,
  oneOf,
  publicCode,
  ref,
  refTo,
  rule,
  sealed,
  sealedJson,
  timestamps,
  where,
} from "../columns";
import { bookingSessions, bookings } from "./bookings";
import { patients } from "./families";
import { users } from "./identity";
import { incidents } from "./incidents";
import { nurseProfiles } from "./nurses";
import { bookingRequests } from "./requests";

/** A patient's plan and its history. What an item says never changes: a change ends it and adds another. */
export const carePlanItems = pgTable(
  "care_plan_items",
  {
    id: id(),
    code: publicCode(),
    patientId: refTo(() => patients.id).notNull(),
    kind: text({ enum: PLAN_KINDS }).notNull(),
    content: sealedJson<PlanContent>().notNull(),
    /** A contact's number, so that support can find who is ringing. */
    phoneHash: text(),
    replacesId: refTo((): AnyPgColumn => carePlanItems.id).unique("plan_items_replaced_once"),
    /** Null for what was moved here from a booking's instructions. */
    authorUserId: refTo(() => users.id),
    /** The request that it came from, while the patient's bookings disagree and the family has not settled it. */
    unsettledRequestId: refTo(() => bookingRequests.id),
    /** Counts the patient's changes, so that each nurse can be shown those that she has not seen. */
    revision: integer().notNull(),
    /** Null for a nurse's draft. */
    confirmedAt: instant(),
    endedAt: instant(),
    createdAt: instant().notNull(),
  },
  (t) => [
    unique("plan_items_with_patient").on(t.patientId, t.id),
    oneOf("plan_items_kind", t.kind, PLAN_KINDS),
    index("plan_items_by_phone").on(t.phoneHash).where(where("phone_hash is not null")),
  ],
);

/** How far into a plan's changes each nurse has read. */
export const carePlanViews = pgTable(
  "care_plan_views",
  {
    patientId: refTo(() => patients.id).notNull(),
    nurseId: refTo(() => nurseProfiles.id).notNull(),
    revision: integer().notNull(),
    seenAt: instant().notNull(),
  },
  (t) => [primaryKey({ columns: [t.patientId, t.nurseId] })],
);

/** All that was recorded of a patient. A correction is another row, which names the one that it corrects. */
export const patientCareRecords = pgTable(
  "patient_care_records",
  {
    id: id(),
    patientId: refTo(() => patients.id).notNull(),
    /** Made where it was written, so that a phone can correct an entry that it has yet to send. */
    entryKey: uuid().notNull().defaultRandom(),
    kind: text({ enum: ENTRY_KINDS }).notNull().default("note"),
    bookingId: ref(),
    bookingSessionId: ref(),
    nurseId: refTo(() => nurseProfiles.id),
    /** Who recorded it, when that was not a nurse. */
    authorUserId: refTo(() => users.id),
    notes: sealed(),
    vitalsJson: sealedJson<Vitals>(),
    detailsJson: sealedJson<EntryDetails>(),
    planItemId: ref(),
    dueAt: instant(),
    correctsKey: uuid(),
    incidentId: refTo(() => incidents.id),
    /** When a dangerous reading rings, unless it is corrected first. */
    alarmAt: instant(),
    /** When it happened, which can be long before it reached us. */
    writtenAt: instant().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [
    belongsTo("care_records_booking_of_patient", [t.bookingId, t.patientId], [bookings.id, bookings.patientId]),
    belongsTo(
      "care_records_visit_of_booking",
      [t.bookingSessionId, t.bookingId],
      [bookingSessions.id, bookingSessions.bookingId],
    ),
    belongsTo("care_records_item_of_patient", [t.patientId, t.planItemId], [carePlanItems.patientId, carePlanItems.id]),
    unique("care_records_written_once").on(t.patientId, t.entryKey),
    oneOf("care_records_kind", t.kind, ENTRY_KINDS),
    rule(
      "care_records_have_an_author",
      "num_nonnulls(nurse_id, author_user_id) = 1 and (nurse_id is null) = (booking_id is null)",
    ),
    index().on(t.patientId, t.writtenAt),
    index().on(t.bookingId),
    index("care_records_corrections").on(t.patientId, t.correctsKey).where(where("corrects_key is not null")),
    index("care_records_of_incident").on(t.incidentId).where(where("incident_id is not null")),
    index("care_records_to_alarm").on(t.alarmAt).where(where("alarm_at is not null")),
  ],
);

/** Somebody whom the account's holder has let in to one patient: by a mobile, or from abroad by a link and a PIN. */
export const patientRelatives = pgTable(
  "patient_relatives",
  {
    id: id(),
    /** For a relative abroad it is also the address of their page. */
    code: publicCode(),
    patientId: refTo(() => patients.id).notNull(),
    name: sealed().notNull(),
    grants: text({ enum: GRANTS }).array().notNull(),
    phone: sealed(),
    phoneHash: text(),
    /** Whoever took it up. From then on it follows the account, and not the number. */
    userId: refTo(() => users.id),
    pinHash: text(),
    wrongPins: integer().notNull().default(0),
    /** Of the secret that the one device which gave the PIN holds. */
    deviceHash: text(),
    acceptBy: instant().notNull(),
    /** Null until they are let in, for which the holder may have to vouch. */
    acceptedAt: instant(),
    revokedAt: instant(),
    ...timestamps(),
  },
  (t) => [
    rule("relatives_abroad_only_follow", "phone_hash is not null or grants = '{follow}'"),
    uniqueIndex("relatives_invited_once").on(t.phoneHash, t.patientId).where(where("revoked_at is null")),
    index().on(t.patientId),
    index().on(t.userId),
  ],
);
