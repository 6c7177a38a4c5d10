import { boolean, index, integer, pgTable } from "drizzle-orm/pg-core";
import {
  belongsTo,
  flag,
  type GeoPoint,
  id,
  instant,
  ref,
  refTo,
  rule,
  sealed,
  sealedJson,
  statusOf,
  timestamps,
} from "../columns";
import { bookingSessions, bookings } from "./bookings";

export type GpsFix = GeoPoint & { accuracyMeters: number };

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

export const patientCareRecords = pgTable(
  "patient_care_records",
  {
    id: id(),
    patientId: ref().notNull(),
    bookingId: ref().notNull(),
    bookingSessionId: ref(),
    nurseId: ref().notNull(),
    notes: sealed().notNull(),
    vitalsJson: sealedJson<Record<string, number>>(),
    createdAt: instant().notNull(),
  },
  (t) => [
    belongsTo(
      "care_records_by_booked_nurse",
      [t.bookingId, t.nurseId, t.patientId],
      [bookings.id, bookings.nurseId, bookings.patientId],
    ),
    belongsTo(
      "care_records_visit_of_booking",
      [t.bookingSessionId, t.bookingId],
      [bookingSessions.id, bookingSessions.bookingId],
    ),
    index().on(t.patientId),
  ],
);
