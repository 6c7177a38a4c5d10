import { boolean, index, integer, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import type { GeoPoint } from "@/lib/vocabulary/places";
import { CORRECTION_REASONS, DECISIONS, type Doubt, EVENT_KINDS } from "@/lib/vocabulary/visits";
import { flag, id, instant, oneOf, refTo, rule, sealed, sealedJson, statusOf, timestamps } from "../columns";
import { bookingSessions } from "./bookings";
import { users } from "./identity";

type GpsFix = GeoPoint & { accuracyMeters: number };

export const visitVerifications = pgTable(
  "visit_verifications",
  {
    id: id(),
    bookingSessionId: refTo(() => bookingSessions.id)
      .notNull()
      .unique("evv_one_per_visit"),
    status: statusOf("visit_verifications"),
    checkInAt: instant().notNull(),
    checkInLocation: sealedJson<GpsFix>(),
    checkInDistanceMeters: integer(),
    /** Null when the phone or the address had no point to compare. */
    checkInAddressMatch: boolean(),
    checkInByDoorCode: flag(false),
    checkOutAt: instant(),
    checkOutLocation: sealedJson<GpsFix>(),
    ...timestamps(),
  },
  () => [
    rule("evv_out_after_in", "check_out_at >= check_in_at"),
    rule("evv_status_matches_times", "(status = 'checked_out') = (check_out_at is not null)"),
  ],
);

/** All that a nurse's phone has sent, as it came. An event's key makes a second delivery harmless. */
export const visitEvents = pgTable(
  "visit_events",
  {
    id: id(),
    eventKey: uuid().notNull(),
    bookingSessionId: refTo(() => bookingSessions.id).notNull(),
    kind: text({ enum: EVENT_KINDS }).notNull(),
    /** By the phone's own clock, which may be wrong. */
    deviceAt: instant().notNull(),
    /** By ours: arrival, less how long the phone says that it waited. */
    occurredAt: instant().notNull(),
    receivedAt: instant().notNull(),
    /** Why it was left for staff instead of applied. */
    doubt: text().$type<Doubt>(),
    location: sealedJson<GpsFix>(),
    distanceMeters: integer(),
    hasDoorCode: flag(false),
    reasonCode: text({ enum: CORRECTION_REASONS }),
    words: sealed(),
  },
  (t) => [
    unique("events_recorded_once").on(t.bookingSessionId, t.eventKey),
    oneOf("events_kind", t.kind, EVENT_KINDS),
    rule("events_not_from_future", "occurred_at <= received_at"),
  ],
);

/** What staff decided about a visit. It stands beside the nurse's record, and the latest one counts. */
export const visitCorrections = pgTable(
  "visit_corrections",
  {
    id: id(),
    bookingSessionId: refTo(() => bookingSessions.id).notNull(),
    decision: text({ enum: DECISIONS }).notNull(),
    reasonCode: text({ enum: CORRECTION_REASONS }).notNull(),
    notes: sealed().notNull(),
    checkInAt: instant(),
    checkOutAt: instant(),
    /** The hours that these times leave out were refunded. */
    isProRata: flag(false),
    decidedByUserId: refTo(() => users.id).notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [
    oneOf("corrections_decision", t.decision, DECISIONS),
    oneOf("corrections_reason", t.reasonCode, CORRECTION_REASONS),
    rule("corrections_delivery_has_times", "(decision = 'delivered') = ((check_out_at > check_in_at) is true)"),
    index().on(t.bookingSessionId),
  ],
);
