import { date, index, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import { COVER_ASKERS, PAUSE_REASONS, SIDES } from "@/lib/vocabulary/changes";
import { belongsTo, id, instant, oneOf, publicCode, ref, refTo, rule, statusOf, timestamps, where } from "../columns";
import { bookingSessions, bookings } from "./bookings";
import { patients } from "./families";
import { users } from "./identity";
import { nurseProfiles } from "./nurses";
import { nurseServiceVariants } from "./offerings";

/** One side's proposal of another start for a visit. */
export const visitMoves = pgTable(
  "visit_moves",
  {
    id: id(),
    code: publicCode(),
    bookingSessionId: refTo(() => bookingSessions.id).notNull(),
    proposedBy: text({ enum: SIDES }).notNull(),
    fromStartsAt: instant().notNull(),
    toStartsAt: instant().notNull(),
    status: statusOf("visit_moves"),
    answerBy: instant().notNull(),
    ...timestamps(),
  },
  (t) => [
    oneOf("moves_proposed_by", t.proposedBy, SIDES),
    rule("moves_answered_beforehand", "answer_by <= least(from_starts_at, to_starts_at)"),
    uniqueIndex("moves_one_open").on(t.bookingSessionId).where(where("status = 'proposed'")),
    index().on(t.bookingSessionId),
    index("moves_to_lapse").on(t.answerBy).where(where("status = 'proposed'")),
  ],
);

const IS_OPEN = "status in ('seeking', 'taken')";

/** The search for another nurse for one visit. Once it is approved, the visit is hers. */
export const visitCovers = pgTable(
  "visit_covers",
  {
    id: id(),
    code: publicCode(),
    bookingSessionId: refTo(() => bookingSessions.id).notNull(),
    askedBy: text({ enum: COVER_ASKERS }).notNull(),
    fromNurseId: refTo(() => nurseProfiles.id).notNull(),
    toNurseId: ref(),
    toVariantId: ref(),
    status: statusOf("visit_covers"),
    /** With nobody found and approved by then, the visit is cancelled. */
    endsAt: instant().notNull(),
    /** When to offer it to more nurses, to have a silent family rung, or to give up. */
    lookAt: instant(),
    /** When the nurse who gave the visit up failed its family, if she was overdue by the time it was covered. */
    letDownAt: instant(),
    ...timestamps(),
  },
  (t) => [
    belongsTo(
      "covers_variant_of_nurse",
      [t.toVariantId, t.toNurseId],
      [nurseServiceVariants.id, nurseServiceVariants.nurseId],
    ),
    oneOf("covers_asked_by", t.askedBy, COVER_ASKERS),
    rule(
      "covers_taken_by_another",
      "status not in ('taken', 'approved') or (to_nurse_id <> from_nurse_id and to_variant_id is not null) is true",
    ),
    uniqueIndex("covers_one_open").on(t.bookingSessionId).where(where(IS_OPEN)),
    index().on(t.bookingSessionId),
    index("covers_to_look_at").on(t.lookAt).where(where("look_at is not null")),
  ],
);

export const coverOffers = pgTable(
  "cover_offers",
  {
    id: id(),
    coverId: refTo(() => visitCovers.id).notNull(),
    nurseId: ref().notNull(),
    variantId: ref().notNull(),
    declinedAt: instant(),
    createdAt: instant().notNull(),
  },
  (t) => [
    unique("offers_one_per_nurse").on(t.coverId, t.nurseId),
    belongsTo(
      "offers_variant_of_nurse",
      [t.variantId, t.nurseId],
      [nurseServiceVariants.id, nurseServiceVariants.nurseId],
    ),
    index().on(t.nurseId, t.id),
  ],
);

/** Days on which a patient wants no care. Each visit that it cancels names it in its cancellation. */
export const carePauses = pgTable(
  "care_pauses",
  {
    id: id(),
    code: publicCode(),
    patientId: refTo(() => patients.id).notNull(),
    /** The one that it was asked from, where staff find it. */
    bookingId: refTo(() => bookings.id).notNull(),
    reason: text({ enum: PAUSE_REASONS }).notNull(),
    firstDay: date().notNull(),
    lastDay: date().notNull(),
    status: statusOf("care_pauses"),
    decidedByUserId: refTo(() => users.id),
    ...timestamps(),
  },
  (t) => [
    oneOf("pauses_reason", t.reason, PAUSE_REASONS),
    rule("pauses_end_after_start", "last_day >= first_day"),
    rule("pauses_decided_by_someone", "(status in ('confirmed', 'refused')) = (decided_by_user_id is not null)"),
    index().on(t.patientId),
  ],
);
